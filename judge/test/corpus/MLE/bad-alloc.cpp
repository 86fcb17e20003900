#include <vector>

int main() { return std::vector<char>(1UL << 44, 1).back(); }
