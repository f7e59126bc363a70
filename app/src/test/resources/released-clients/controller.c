/*
 * An example controller for POSIX. It prints what firmware would do.
 *
 *     cc -std=c99 -o controller controller.c
 *     ./controller tcp 127.0.0.1 7470 [KEY_FILE]    connects to the daemon at this address
 *     ./controller udp 127.0.0.1 7480 [KEY_FILE]    listens at this address, the one given to 'brace run --udp'
 */
#define _POSIX_C_SOURCE 200809L

#include "brace.h"

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum { CYCLE_MS = 5, RECONNECT_US = 2000000 };

static brace_client client;
static uint64_t useful_us;

static uint64_t now_us(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

static void fail(const char *message) {
    fprintf(stderr, "controller: %s\n", message);
    exit(1);
}

static void set_up(const char *key_file) {
    static uint8_t key[64];
    size_t length = 0;
    uint64_t salt = 0;
    if (key_file) {
        FILE *file = fopen(key_file, "r"), *entropy = fopen("/dev/urandom", "rb");
        if (!file) fail("cannot read the key file");
        while (length < sizeof key && fscanf(file, "%2hhx", &key[length]) == 1) length++;
        if (length < 32) fail("a key is 64 to 128 hexadecimal digits");
        if (!entropy || fread(&salt, sizeof salt, 1, entropy) != 1) fail("cannot get random bytes");
        fclose(file);
        fclose(entropy);
    }
    brace_init(&client, key_file ? key : NULL, length, salt);
}

static void react(brace_event event, const brace_frame *frame) {
    switch (event) {
    case BRACE_GOT_ALERT: /* Stiffen the joints here. */
        printf("ALERT %lu kind %d at %.3f s, confidence %.2f\n", (unsigned long)frame->alert_id, frame->kind,
               frame->time_s, frame->confidence);
        break;
    case BRACE_GOT_TEST: printf("test %lu\n", (unsigned long)frame->alert_id); break;
    case BRACE_GOT_HEARTBEAT: useful_us = now_us(); break;
    case BRACE_GOT_STALE: puts("refused: stale"); break;
    case BRACE_GOT_FOREIGN: if (frame->nonce) puts("refused: foreign"); break;
    case BRACE_GOT_FORGED: puts("refused: forged"); break;
    case BRACE_GOT_DAMAGED: puts("refused: damaged"); break;
    case BRACE_GOT_DUPLICATE:
    case BRACE_GOT_NOTHING: break;
    }
}

/* Runs in every cycle, whether or not anything arrived: this is the watchdog. */
static void supervise(void) {
    static const char *const names[] = {"", "starting", "armed", "degraded", "blind", "disarmed"};
    static int shown;
    int state = brace_state(&client, now_us());
    unsigned long lost = brace_lost(&client, now_us());
    if (state != shown) printf("state %s\n", names[shown = state]); /* Unless armed or degraded, fall back here. */
    if (lost) printf("lost %lu\n", lost);
}

static int is_readable(int fd) {
    struct pollfd wanted = {fd, POLLIN, 0};
    supervise();
    return poll(&wanted, 1, CYCLE_MS) > 0;
}

/* Returns when the connection is of no more use. */
static void follow_stream(int fd) {
    uint8_t buffer[512], hello[BRACE_FRAME_BYTES];
    brace_frame frame;
    brace_connected(&client, useful_us = now_us());
    while (now_us() - useful_us < RECONNECT_US) {
        if (!is_readable(fd)) continue;
        ssize_t received = read(fd, buffer, sizeof buffer);
        if (received <= 0) return;
        const uint8_t *bytes = buffer;
        for (size_t count = (size_t)received; count > 0;) {
            brace_event event = brace_feed(&client, &bytes, &count, now_us(), &frame);
            react(event, &frame);
            supervise();
            if (event == BRACE_GOT_DAMAGED) return;
        }
        if (brace_hello(&client, now_us(), hello) && write(fd, hello, sizeof hello) != sizeof hello) return;
    }
}

static void run_tcp(const struct sockaddr_in *daemon) {
    for (;;) {
        int fd = socket(AF_INET, SOCK_STREAM, 0), on = 1;
        setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        /* Go blind first, since connecting can block. */
        brace_connected(&client, now_us());
        supervise();
        poll(NULL, 0, 100);
        if (connect(fd, (const struct sockaddr *)daemon, sizeof *daemon) == 0) follow_stream(fd);
        close(fd);
    }
}

static void run_udp(const struct sockaddr_in *here) {
    uint8_t buffer[BRACE_FRAME_BYTES + 1], hello[BRACE_FRAME_BYTES];
    brace_frame frame;
    int fd = socket(AF_INET, SOCK_DGRAM, 0);
    if (bind(fd, (const struct sockaddr *)here, sizeof *here) != 0) fail("cannot listen at that address");
    for (;;) {
        struct sockaddr_in from;
        socklen_t size = sizeof from;
        if (!is_readable(fd)) continue;
        ssize_t received = recvfrom(fd, buffer, sizeof buffer, 0, (struct sockaddr *)&from, &size);
        if (received < 0) continue;
        brace_event event = brace_accept(&client, buffer, (size_t)received, now_us(), &frame);
        react(event, &frame);
        /* Garbage from elsewhere must not draw the hello away. */
        if (event != BRACE_GOT_DAMAGED && event != BRACE_GOT_FORGED && brace_hello(&client, now_us(), hello))
            sendto(fd, hello, sizeof hello, 0, (struct sockaddr *)&from, size);
    }
}

int main(int argc, char **argv) {
    struct sockaddr_in address = {.sin_family = AF_INET};
    long port = argc == 4 || argc == 5 ? strtol(argv[3], NULL, 10) : 0;
    if (port < 1 || port > 65535 || inet_pton(AF_INET, argv[2], &address.sin_addr) != 1 ||
        (strcmp(argv[1], "tcp") != 0 && strcmp(argv[1], "udp") != 0))
        fail("usage: controller tcp|udp IPV4_ADDRESS PORT [KEY_FILE]");
    address.sin_port = htons((uint16_t)port);
    signal(SIGPIPE, SIG_IGN);
    setvbuf(stdout, NULL, _IOLBF, 0);
    set_up(argc == 5 ? argv[4] : NULL);
    (strcmp(argv[1], "tcp") == 0 ? run_tcp : run_udp)(&address);
    return 0;
}
