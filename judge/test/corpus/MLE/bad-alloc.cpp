#include <vector>

std::vector<char> kept;

int main() { kept.assign(1UL << 44, 1); }
