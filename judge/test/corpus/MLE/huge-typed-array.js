console.log(new Float64Array(2 ** 41).length);
