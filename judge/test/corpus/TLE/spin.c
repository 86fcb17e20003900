// says: more than 0.1 s of CPU time
int main(void) {
    for (;;) continue;
}
