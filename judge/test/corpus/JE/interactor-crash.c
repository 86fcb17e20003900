// interactor: kattis
// says: SIGABRT
#include <stdlib.h>

int main(void) { abort(); }
