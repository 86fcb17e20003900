// says: The rest is left out
#define FOUR(text) text text text text
FOUR(FOUR(FOUR(FOUR(_Pragma("GCC warning \"a long complaint, to be repeated until it passes the cap\"")))))
#error enough
