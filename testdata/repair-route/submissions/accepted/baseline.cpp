// Always drives to the nearest intersection that still has clients.
#include <cstdio>
#include <queue>
#include <vector>

struct Street {
  int to, time;
};

// Dijkstra's algorithm, stopped at the first intersection with clients. -1 if there is none.
int nearestWaiting(const std::vector<std::vector<Street>>& streets, const std::vector<std::vector<int>>& clients,
                   int start) {
  std::vector<int> best(streets.size(), 1 << 30);
  std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>> queue;
  queue.push({best[start] = 0, start});
  while (!queue.empty()) {
    auto [time, at] = queue.top();
    queue.pop();
    if (!clients[at].empty()) return at;
    if (time > best[at]) continue;
    for (Street street : streets[at]) {
      if (time + street.time < best[street.to]) queue.push({best[street.to] = time + street.time, street.to});
    }
  }
  return -1;
}

int readInt() {
  int value;
  return std::scanf("%d", &value) == 1 ? value : 0;
}

int main() {
  for (int cases = readInt(); cases > 0; cases--) {
    int size = readInt(), streetCount = readInt(), clientCount = readInt();
    std::vector<std::vector<int>> clients(size);
    std::vector<std::vector<Street>> streets(size);
    for (int client = 1; client <= clientCount; client++) clients[readInt()].push_back(client);
    while (streetCount--) {
      int from = readInt(), to = readInt(), time = readInt();
      streets[from].push_back({to, time});
      streets[to].push_back({from, time});
    }
    for (int at = 0; (at = nearestWaiting(streets, clients, at)) >= 0; clients[at].clear()) {
      for (int client : clients[at]) std::printf("%d ", client);
    }
    std::puts("");
  }
}
