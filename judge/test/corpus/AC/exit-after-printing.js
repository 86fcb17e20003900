// Node writes to a pipe in the background, unless the pipe blocks.
console.log(`${' '.repeat(3 << 20)}42`);
process.exit(0);
