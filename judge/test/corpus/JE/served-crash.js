// checker: podium
// says: exited with code 9
process.exit(9);
