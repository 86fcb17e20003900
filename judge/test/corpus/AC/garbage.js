let kept = [];
for (let round = 0; round < 3e6; round++) kept[round % 50000] = { round, pair: [round, round] };
console.log(42);
