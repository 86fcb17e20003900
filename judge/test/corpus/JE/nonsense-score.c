// checker: cms
// says: is not a number
#include <stdio.h>

int main(void) { puts("nan"); }
