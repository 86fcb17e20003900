// says: The compiler
#include "/dev/zero"
