// problem: guess
int main(void) {}
