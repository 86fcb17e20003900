volatile char table[200 << 20];

int main(void) {
    for (int at = 0; at < 200 << 20; at += 4096) table[at] = 1;
}
