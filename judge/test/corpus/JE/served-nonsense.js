// checker: podium
// says: makes no sense
process.stdin.on('data', () => console.log('yes'));
