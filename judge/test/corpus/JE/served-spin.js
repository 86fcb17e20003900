// checker: podium
// says: too much time
for (;;);
