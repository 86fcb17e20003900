// says: SyntaxError
console.log(42;
