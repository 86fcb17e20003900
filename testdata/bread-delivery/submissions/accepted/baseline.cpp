// Always drives to the nearest store that has no bread yet, until time or steps run out.
#include <cstdio>
#include <queue>
#include <vector>

using Time = long long;

struct Street {
  int to, time;
};

struct Path {
  std::vector<int> storesBackwards;
  Time time = 0;
};

// Dijkstra's algorithm, stopped at the first store not yet visited. The path is empty if there is none.
Path toNearest(const std::vector<std::vector<Street>>& streets, const std::vector<bool>& visited, int start) {
  std::vector<Time> best(streets.size(), 1LL << 60);
  std::vector<int> previous(streets.size());
  std::priority_queue<std::pair<Time, int>, std::vector<std::pair<Time, int>>, std::greater<>> queue;
  queue.push({best[start] = 0, start});
  while (!queue.empty()) {
    auto [time, at] = queue.top();
    queue.pop();
    if (!visited[at]) {
      Path path{{}, time};
      for (int store = at; store != start; store = previous[store]) path.storesBackwards.push_back(store);
      return path;
    }
    if (time > best[at]) continue;
    for (Street street : streets[at]) {
      if (time + street.time >= best[street.to]) continue;
      previous[street.to] = at;
      queue.push({best[street.to] = time + street.time, street.to});
    }
  }
  return {};
}

int readInt() {
  int value;
  return std::scanf("%d", &value) == 1 ? value : 0;
}

int main() {
  for (int cases = readInt(); cases > 0; cases--) {
    int size = readInt(), streetCount = readInt(), stepsLeft = 10000;
    Time timeLeft = readInt();
    std::vector<std::vector<Street>> streets(size);
    while (streetCount--) {
      int from = readInt(), to = readInt(), time = readInt();
      streets[from].push_back({to, time});
    }
    std::vector<bool> visited(size);
    for (int at = 0;;) {
      visited[at] = true;
      auto [stores, time] = toNearest(streets, visited, at);
      timeLeft -= time;
      stepsLeft -= static_cast<int>(stores.size());
      if (stores.empty() || timeLeft < 0 || stepsLeft < 0) break;
      for (auto store = stores.rbegin(); store != stores.rend(); ++store) std::printf("%d ", *store);
      at = stores.front();
    }
    std::puts("-1");
  }
}
