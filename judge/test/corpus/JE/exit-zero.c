// checker: kattis
// says: exited with code 0
int main(void) {}
