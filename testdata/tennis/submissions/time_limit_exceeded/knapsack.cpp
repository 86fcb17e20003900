// A table of the best plan of each size in each subtree, merged in O(NK) in all.
#include <algorithm>
#include <cstdio>
#include <utility>
#include <vector>

using Table = std::vector<long long>;
constexpr long long IMPOSSIBLE = -(1LL << 60);

// Raises `into` to every sum of an entry of `a` and one of `b`, up to `limit` matches.
static void combine(Table &into, const Table &a, const Table &b, std::size_t limit) {
  into.resize(std::max(into.size(), std::min(a.size() + b.size() - 1, limit + 1)), IMPOSSIBLE);
  for (std::size_t j = 0; j < b.size(); j++) {
    for (std::size_t i = 0; i < a.size() && i + j <= limit; i++) into[i + j] = std::max(into[i + j], a[i] + b[j]);
  }
}

int main() {
  int n, k;
  if (std::scanf("%d %d", &n, &k) != 2) return 1;
  std::vector<std::vector<std::pair<int, int>>> matches(n + 1);
  for (int match = 1; match < n; match++) {
    int x, y, tickets;
    if (std::scanf("%d %d %d", &x, &y, &tickets) != 3) return 1;
    matches[x].push_back({y, tickets});
    matches[y].push_back({x, tickets});
  }
  std::vector<int> order{1}, parent(n + 1), weight(n + 1);
  for (int at = 0; at < n; at++) {
    for (auto [next, tickets] : matches[order[at]]) {
      if (next == parent[order[at]]) continue;
      parent[next] = order[at];
      weight[next] = tickets;
      order.push_back(next);
    }
  }
  // `unused` leaves the subtree's own player out; `best` need not.
  std::vector<Table> unused(n + 1, Table{0}), best(n + 1, Table{0});
  for (int at = n - 1; at > 0; at--) {
    int child = order[at], above = parent[child];
    Table childBest = std::move(best[child]), childUnused = std::move(unused[child]), paired, newBest, newUnused;
    combine(paired, childUnused, {IMPOSSIBLE, weight[child]}, k);
    combine(newBest, childBest, best[above], k);
    combine(newBest, paired, unused[above], k);
    combine(newUnused, childBest, unused[above], k);
    while (newBest.back() < 0) newBest.pop_back();
    best[above] = std::move(newBest);
    unused[above] = std::move(newUnused);
  }
  std::printf("%lld\n", k < int(best[1].size()) ? best[1][k] : -1);
}
