// a + b as a shortest path, so as to use what a contest solution does: containers, sorting and streams.
#include <bits/stdc++.h>
using namespace std;

int main() {
  ios::sync_with_stdio(false);
  long long a, b;
  cin >> a >> b;
  vector<vector<pair<int, long long>>> edges(3);
  edges[0] = {{2, a + b + 1}, {1, a}};
  edges[1] = {{2, b}};
  for (auto &list : edges) sort(list.begin(), list.end());
  map<int, long long> distance;
  priority_queue<pair<long long, int>, vector<pair<long long, int>>, greater<>> open;
  open.push({0, 0});
  while (!open.empty()) {
    auto [length, node] = open.top();
    open.pop();
    if (!distance.emplace(node, length).second) continue;
    for (auto [next, weight] : edges[node]) open.push({length + weight, next});
  }
  cout << distance[2] << '\n';
}
