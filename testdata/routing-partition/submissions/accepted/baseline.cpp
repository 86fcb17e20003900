// Cuts a breadth-first spanning tree from the leaves up, closing a subset once it has at least sqrt(N) nodes.
// It ignores the weights.
#include <cstdio>
#include <vector>

int main() {
    int nodes, edges;
    if (std::scanf("%d %d", &nodes, &edges) != 2) return 1;
    std::vector<std::vector<int>> neighbours(nodes);
    for (int edge = 0; edge < edges; edge++) {
        int u, v;
        if (std::scanf("%d %d %*d", &u, &v) != 2) return 1;
        neighbours[u].push_back(v);
        neighbours[v].push_back(u);
    }

    std::vector<int> order{0}, parent(nodes, -1);
    parent[0] = 0;
    for (int head = 0; head < nodes; head++) {
        for (int next : neighbours[order[head]]) {
            if (parent[next] >= 0) continue;
            parent[next] = order[head];
            order.push_back(next);
        }
    }

    std::vector<long long> load(nodes, 1);
    auto closes = [&](int node) { return node == 0 || load[node] * load[node] >= nodes; };
    for (int index = nodes - 1; index > 0; index--) {
        if (!closes(order[index])) load[parent[order[index]]] += load[order[index]];
    }

    std::vector<std::vector<int>> subsets;
    std::vector<int> subsetOf(nodes);
    for (int node : order) {
        if (closes(node)) subsets.emplace_back();
        subsetOf[node] = closes(node) ? static_cast<int>(subsets.size()) - 1 : subsetOf[parent[node]];
        subsets[subsetOf[node]].push_back(node);
    }

    std::printf("%zu\n", subsets.size());
    for (const auto& members : subsets) {
        std::printf("%zu", members.size());
        for (int node : members) std::printf(" %d", node);
        std::printf("\n");
    }
}
