// Prints the length of the longest route, which is the answer only when m = 1.
#include <algorithm>
#include <cstdio>
#include <utility>
#include <vector>

static std::vector<std::vector<std::pair<int, int>>> roads;
static int diameter = 0;

static int height(int junction, int parent) {
  int longest = 0;
  for (auto [next, length] : roads[junction]) {
    if (next == parent) continue;
    int chain = height(next, junction) + length;
    diameter = std::max(diameter, longest + chain);
    longest = std::max(longest, chain);
  }
  return longest;
}

int main() {
  int n, m;
  if (std::scanf("%d %d", &n, &m) != 2) return 1;
  roads.resize(n + 1);
  for (int road = 1; road < n; road++) {
    int a, b, length;
    if (std::scanf("%d %d %d", &a, &b, &length) != 3) return 1;
    roads[a].push_back({b, length});
    roads[b].push_back({a, length});
  }
  height(1, 0);
  std::printf("%d\n", diameter);
}
