// Bisects on the answer. Each junction pairs its shortest chain with the shortest one that completes it,
// and passes up the longest chain left over. It is not tuned, because the time limit is fitted to it.
#include <algorithm>
#include <iostream>
#include <set>
#include <utility>
#include <vector>

static std::vector<std::vector<std::pair<int, int>>> roads;

// Adds the tracks below `junction` to `tracks`, and returns the longest unused chain that ends there.
static int spareChain(int junction, int parent, int target, int &tracks) {
  std::multiset<int> chains;
  for (auto [next, length] : roads[junction]) {
    if (next == parent) continue;
    int chain = spareChain(next, junction, target, tracks) + length;
    if (chain >= target) tracks++;
    else chains.insert(chain);
  }
  int spare = 0;
  while (!chains.empty()) {
    int shortest = *chains.begin();
    chains.erase(chains.begin());
    auto partner = chains.lower_bound(target - shortest);
    if (partner == chains.end()) {
      spare = shortest;
    } else {
      chains.erase(partner);
      tracks++;
    }
  }
  return spare;
}

int main() {
  int n, m, total = 0;
  std::cin >> n >> m;
  roads.resize(n + 1);
  for (int road = 1; road < n; road++) {
    int a, b, length;
    std::cin >> a >> b >> length;
    roads[a].push_back({b, length});
    roads[b].push_back({a, length});
    total += length;
  }
  int low = 1, high = total;
  while (low < high) {
    int middle = (low + high + 1) / 2, tracks = 0;
    spareChain(1, 0, middle, tracks);
    if (tracks >= m) low = middle;
    else high = middle - 1;
  }
  std::cout << low << std::endl;
}
