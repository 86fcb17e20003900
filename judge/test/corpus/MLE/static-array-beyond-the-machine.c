volatile char table[1UL << 42];

int main(void) {
    for (unsigned long at = 0; at < sizeof table; at += 4096) table[at] = 1;
}
