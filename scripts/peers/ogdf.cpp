// Runs one of OGDF's spanners with stretch 3. Usage: ogdf greedy|baswana-sen N < edges
// It reads lines `u v weight`, vertices from 1, and prints its seconds, then the edges kept.
#include <ogdf/graphalg/SpannerBasicGreedy.h>
#include <ogdf/graphalg/SpannerBaswanaSen.h>

#include <chrono>
#include <iostream>
#include <string>
#include <vector>

using namespace ogdf;

int main(int argc, char** argv) {
    if (argc != 3) return 2;
    Graph graph;
    GraphAttributes attributes(graph, GraphAttributes::edgeIntWeight);
    attributes.directed() = false;
    std::vector<node> nodes(std::stoul(argv[2]));
    for (node& vertex : nodes) vertex = graph.newNode();
    for (int u, v, weight; std::cin >> u >> v >> weight;) {
        attributes.intWeight(graph.newEdge(nodes[u - 1], nodes[v - 1])) = weight;
    }

    SpannerBasicGreedy<int> greedy;
    SpannerBaswanaSen<int> baswanaSen;
    SpannerModule<int>* algorithm = &baswanaSen;
    if (std::string(argv[1]) == "greedy") algorithm = &greedy;
    GraphCopySimple spanner;
    EdgeArray<bool> kept;
    auto start = std::chrono::steady_clock::now();
    algorithm->call(attributes, 3, spanner, kept);
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';
    for (edge e : graph.edges) {
        if (kept[e]) std::cout << e->source()->index() + 1 << ' ' << e->target()->index() + 1 << '\n';
    }
}
