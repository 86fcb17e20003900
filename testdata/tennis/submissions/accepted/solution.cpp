// Lagrangian relaxation: bisects on a charge for each match, until the best plan of any size has K matches.
// O(N log(N w)). It is not tuned, because the time limit is fitted to it.
#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>

// Profit, then the number of matches, so that the larger of two plans wins a tie.
using Plan = std::pair<long long, int>;

struct Plans {
  Plan withoutRoot, best;
};

static std::vector<std::vector<std::pair<int, int>>> matches;

static Plan join(Plan a, Plan b) { return {a.first + b.first, a.second + b.second}; }

static Plans planSubtree(int player, int parent, long long charge) {
  Plans plans;
  for (auto [next, tickets] : matches[player]) {
    if (next == parent) continue;
    Plans below = planSubtree(next, player, charge);
    Plan paired = join(join(plans.withoutRoot, below.withoutRoot), {tickets - charge, 1});
    plans.best = std::max(join(plans.best, below.best), paired);
    plans.withoutRoot = join(plans.withoutRoot, below.best);
  }
  return plans;
}

int main() {
  int n, k;
  std::cin >> n >> k;
  matches.resize(n + 1);
  for (int match = 1; match < n; match++) {
    int x, y, tickets;
    std::cin >> x >> y >> tickets;
    matches[x].push_back({y, tickets});
    matches[y].push_back({x, tickets});
  }
  // One more match can cost the tickets of a whole path.
  long long low = -1000000LL * n, high = 1000000;
  if (planSubtree(1, 0, low).best.second < k) {
    std::cout << -1 << std::endl;
    return 0;
  }
  while (low < high) {
    long long middle = low + (high - low + 1) / 2;
    if (planSubtree(1, 0, middle).best.second >= k) low = middle;
    else high = middle - 1;
  }
  std::cout << planSubtree(1, 0, low).best.first + low * k << std::endl;
}
