// says: SIGSEGV (an invalid memory access)
int *volatile nowhere;

int main(void) { return *nowhere; }
