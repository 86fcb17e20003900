// checker: testlib
// says: hung
#include <unistd.h>

int main(void) { pause(); }
