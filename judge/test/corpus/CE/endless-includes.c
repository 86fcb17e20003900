// says: nested
#include __FILE__
#include __FILE__
