// says: CPU time
// Each thread stays within the limit.
#include <pthread.h>
#include <stdio.h>
#include <time.h>

static void *work(void *unused) {
    for (struct timespec used = {0}; used.tv_nsec < 60000000;) clock_gettime(CLOCK_THREAD_CPUTIME_ID, &used);
    return unused;
}

int main(void) {
    pthread_t threads[4];
    for (int index = 0; index < 4; index++) pthread_create(&threads[index], NULL, work, NULL);
    for (int index = 0; index < 4; index++) pthread_join(threads[index], NULL);
    puts("42");
}
