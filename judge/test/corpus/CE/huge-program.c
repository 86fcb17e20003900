// says: File size limit
char table[1 << 30] = {1};

int main(void) { return table[0]; }
