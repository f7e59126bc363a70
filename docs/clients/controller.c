/*
 * An example controller for POSIX. It prints what firmware would do.
 *
 *     safe --armed--> relaxed --perturbation--> stiff --n1--> committed
 *                        ^                        |               |
 *                        +-unconfirmed, time-out--+---step done---+
 *
 * An n1 also commits a relaxed leg. Every mode goes to safe when Brace is neither armed nor degraded.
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

enum { CYCLE_MS = 5, RECONNECT_US = 2000000, STIFF_US = 700000, STEP_US = 600000 };
typedef enum { SAFE, RELAXED, STIFF, COMMITTED } leg_mode;

static brace_client client;
static uint64_t useful_us, mode_ends_us;
static leg_mode mode = SAFE;
static uint32_t stiffened_for;
static int link_fd;
static struct sockaddr_in reply_to; /* This is set only for UDP. */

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
    FILE *entropy = fopen("/dev/urandom", "rb");
    if (!entropy || fread(&salt, sizeof salt, 1, entropy) != 1) fail("cannot get random bytes");
    fclose(entropy);
    if (key_file) {
        FILE *file = fopen(key_file, "r");
        if (!file) fail("cannot read the key file");
        while (length < sizeof key && fscanf(file, "%2hhx", &key[length]) == 1) length++;
        if (length < 32) fail("a key is 64 to 128 hexadecimal digits");
        fclose(file);
    }
    brace_init(&client, key_file ? key : NULL, length, salt);
    brace_name(&client, "example");
}

/* The control loop never waits for the network. A lost frame is repaired by the next, and a cut one is skipped. */
static void transmit(const uint8_t *frame) {
    const struct sockaddr *to = reply_to.sin_port ? (const struct sockaddr *)&reply_to : NULL;
    sendto(link_fd, frame, BRACE_FRAME_BYTES, MSG_DONTWAIT, to, to ? sizeof reply_to : 0);
}

/* Drive the motors here. */
static void enter(leg_mode next, uint64_t for_us) {
    static const char *const actions[] = {"go safe", "relax", "stiffen", "commit"};
    if (next != mode) puts(actions[next]);
    mode = next;
    mode_ends_us = now_us() + for_us;
}

/* Runs in every cycle, whether or not anything arrived: this is the watchdog. */
static void supervise(void) {
    static const char *const names[] = {"", "starting", "armed", "degraded", "blind", "disarmed"};
    static int shown;
    int state = brace_state(&client, now_us());
    unsigned long lost = brace_lost(&client, now_us());
    if (state != shown) printf("state %s\n", names[shown = state]);
    if (lost) printf("lost %lu\n", lost);
    if (state != BRACE_ARMED && state != BRACE_DEGRADED) enter(SAFE, 0);
    else if (now_us() >= mode_ends_us) enter(RELAXED, 0);
}

static int act_on(const brace_frame *alert) {
    uint8_t command[BRACE_FRAME_BYTES];
    if (mode == SAFE || mode == COMMITTED || alert->kind == BRACE_INSTABILITY) return BRACE_DECLINED;
    if (alert->kind == BRACE_PERTURBATION) {
        stiffened_for = alert->alert_id;
        enter(STIFF, STIFF_US);
    } else {
        if (brace_moving(&client, now_us(), STEP_US, command)) transmit(command);
        enter(COMMITTED, STEP_US);
    }
    return BRACE_ACTED;
}

static void show(const brace_frame *alert) {
    uint64_t at_us, error_us;
    printf("ALERT %lu kind %d at %.3f s, confidence %.2f\n", (unsigned long)alert->alert_id, alert->kind, alert->time_s,
           alert->confidence);
    if (brace_alert_time(&client, alert, &at_us, &error_us))
        printf("sampled at %.6f s on this clock, within %lu us\n", (double)at_us / 1e6, (unsigned long)error_us);
}

static void react(brace_event event, const brace_frame *frame) {
    uint8_t answer[BRACE_FRAME_BYTES];
    int outcome = 0;
    supervise();
    switch (event) {
    case BRACE_GOT_ALERT: outcome = act_on(frame); break;
    case BRACE_GOT_UNCONFIRMED: if (mode == STIFF && frame->perturbation_id == stiffened_for) enter(RELAXED, 0); break;
    case BRACE_GOT_TEST: outcome = BRACE_DECLINED; printf("test %lu\n", (unsigned long)frame->alert_id); break;
    case BRACE_GOT_HEARTBEAT: useful_us = now_us(); break;
    case BRACE_GOT_STALE: outcome = BRACE_TOO_LATE; puts("refused: stale"); break;
    case BRACE_GOT_FOREIGN: if (frame->nonce) puts("refused: foreign"); break;
    case BRACE_GOT_FORGED: puts("refused: forged"); break;
    case BRACE_GOT_DAMAGED: puts("refused: damaged"); break;
    case BRACE_GOT_DUPLICATE:
    case BRACE_GOT_NOTHING: break;
    }
    if (outcome) brace_acknowledge(&client, frame, outcome, now_us());
    if (brace_report(&client, now_us(), answer) || brace_hello(&client, now_us(), answer)) transmit(answer);
    if (event == BRACE_GOT_ALERT) show(frame);
}

static int is_readable(int fd) {
    struct pollfd wanted = {fd, POLLIN, 0};
    supervise();
    return poll(&wanted, 1, CYCLE_MS) > 0;
}

/* Returns when the connection closes, is damaged or times out. */
static void follow_stream(int fd) {
    uint8_t buffer[512];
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
            if (event == BRACE_GOT_DAMAGED) return;
        }
    }
}

static void run_tcp(const struct sockaddr_in *daemon) {
    for (;;) {
        int fd = link_fd = socket(AF_INET, SOCK_STREAM, 0), on = 1;
        setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        /* Set the state to blind first, because connecting can block. */
        brace_connected(&client, now_us());
        supervise();
        poll(NULL, 0, 100);
        if (connect(fd, (const struct sockaddr *)daemon, sizeof *daemon) == 0) follow_stream(fd);
        close(fd);
    }
}

static void run_udp(const struct sockaddr_in *here) {
    uint8_t buffer[BRACE_FRAME_BYTES + 1];
    brace_frame frame;
    int fd = link_fd = socket(AF_INET, SOCK_DGRAM, 0);
    if (bind(fd, (const struct sockaddr *)here, sizeof *here) != 0) fail("cannot listen at that address");
    for (;;) {
        struct sockaddr_in from;
        socklen_t size = sizeof from;
        if (!is_readable(fd)) continue;
        ssize_t received = recvfrom(fd, buffer, sizeof buffer, 0, (struct sockaddr *)&from, &size);
        if (received < 0) continue;
        brace_event event = brace_accept(&client, buffer, (size_t)received, now_us(), &frame);
        /* An invalid datagram from another sender must not redirect the answers. */
        if (event != BRACE_GOT_DAMAGED && event != BRACE_GOT_FORGED) reply_to = from;
        react(event, &frame);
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
