/* Runs igraph's Baswana-Sen spanner with stretch 3. Usage: igraph N < edges
 * It reads lines `u v weight`, vertices from 1, and prints its seconds, then the edges kept. */
#include <igraph.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    igraph_t graph;
    igraph_vector_int_t ends, kept;
    igraph_vector_t weights;
    igraph_vector_int_init(&ends, 0);
    igraph_vector_int_init(&kept, 0);
    igraph_vector_init(&weights, 0);
    for (long u, v, weight; scanf("%ld %ld %ld", &u, &v, &weight) == 3;) {
        igraph_vector_int_push_back(&ends, u - 1);
        igraph_vector_int_push_back(&ends, v - 1);
        igraph_vector_push_back(&weights, weight);
    }
    igraph_create(&graph, &ends, atol(argv[1]), IGRAPH_UNDIRECTED);

    double start = now();
    igraph_spanner(&graph, &kept, 3, &weights);
    printf("%f\n", now() - start);
    for (igraph_integer_t i = 0; i < igraph_vector_int_size(&kept); i++) {
        igraph_integer_t edge = VECTOR(kept)[i];
        printf("%ld %ld\n", (long)IGRAPH_FROM(&graph, edge) + 1, (long)IGRAPH_TO(&graph, edge) + 1);
    }
    return 0;
}
