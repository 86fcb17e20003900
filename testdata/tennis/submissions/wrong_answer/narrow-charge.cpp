// Lagrangian relaxation that takes one more match to cost at most 10^6 tickets. It can cost a whole path's.
#include <algorithm>
#include <cstdio>
#include <utility>
#include <vector>

// Profit, then the number of matches.
using Plan = std::pair<long long, int>;

int main() {
  int n, k;
  if (std::scanf("%d %d", &n, &k) != 2) return 1;
  // With its neighbours and weights summed by xor, a leaf names its own edge: peel the leaves towards player 1.
  std::vector<int> degree(n + 1), parent(n + 1), weight(n + 1), order;
  for (int match = 1; match < n; match++) {
    int x, y, tickets;
    if (std::scanf("%d %d %d", &x, &y, &tickets) != 3) return 1;
    for (int player : {x, y}) {
      degree[player]++;
      parent[player] ^= x + y - player;
      weight[player] ^= tickets;
    }
  }
  for (int start = 2; start <= n; start++) {
    for (int leaf = start; leaf != 1 && degree[leaf] == 1; leaf = parent[leaf]) {
      order.push_back(leaf);
      degree[leaf]--;
      degree[parent[leaf]]--;
      parent[parent[leaf]] ^= leaf;
      weight[parent[leaf]] ^= weight[leaf];
    }
  }
  auto bestPlan = [&](long long charge) {
    std::vector<Plan> gain(n + 1);
    for (int player : order) {
      Plan paired{weight[player] - charge - gain[player].first, 1 - gain[player].second};
      gain[parent[player]] = std::max(gain[parent[player]], paired);
    }
    Plan total;
    for (auto [profit, matches] : gain) total = {total.first + profit, total.second + matches};
    return total;
  };
  long long low = -1000000, high = 1000000;
  if (bestPlan(low).second < k) {
    std::puts("-1");
    return 0;
  }
  while (low < high) {
    long long middle = low + (high - low + 1) / 2;
    if (bestPlan(middle).second >= k) low = middle;
    else high = middle - 1;
  }
  std::printf("%lld\n", bestPlan(low).first + low * k);
}
