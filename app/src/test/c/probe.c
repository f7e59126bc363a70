/* Runs brace.h on the file "script", with its clock. Each line is "VERB NUMBER HEX HEX", where - is no bytes. */
#include "brace.h"

#include <stdio.h>

static size_t parse(const char *hex, uint8_t *bytes) {
    size_t count = 0;
    for (unsigned byte; sscanf(hex + 2 * count, "%2x", &byte) == 1;) bytes[count++] = (uint8_t)byte;
    return count;
}

static void print(const uint8_t *bytes, size_t count) {
    while (count--) printf("%02x", *bytes++);
    puts("");
}

static void report(brace_event event, const brace_frame *f) {
    static const char *const names[] = {"nothing", "heartbeat", "alert",  "test",   "duplicate",
                                        "stale",   "foreign",   "forged", "damaged", "unconfirmed"};
    if (event == BRACE_GOT_ALERT)
        printf("alert %lu %d %d %.3f %.2f\n", (unsigned long)f->alert_id, f->kind, f->sensors, f->time_s, f->confidence);
    else
        puts(names[event]);
}

int main(void) {
    static char verb[16], first[4096], second[4096];
    static uint8_t a[2048], b[2048], key[64], name[64], out[BRACE_FRAME_BYTES];
    static brace_client client;
    unsigned long long number;
    static brace_frame frame;
    FILE *script = fopen("script", "r");
    while (script && fscanf(script, "%15s %llu %4095s %4095s", verb, &number, first, second) == 4) {
        size_t a_count = first[0] == '-' ? 0 : parse(first, a), b_count = second[0] == '-' ? 0 : parse(second, b);
        if (!strcmp(verb, "sha")) {
            brace_sha256 sha;
            brace_sha256_begin(&sha);
            while (number--) brace_sha256_add(&sha, a, a_count);
            brace_sha256_end(&sha, out);
            print(out, 32);
        } else if (!strcmp(verb, "hmac")) {
            brace_hmac(a, a_count, b, b_count, out);
            print(out, 32);
        } else if (!strcmp(verb, "crc")) {
            printf("%08lx\n", (unsigned long)brace_crc32(a, a_count));
        } else if (!strcmp(verb, "init")) {
            brace_init(&client, a_count ? memcpy(key, a, a_count) : NULL, a_count, number);
        } else if (!strcmp(verb, "connect")) {
            brace_connected(&client, number);
        } else if (!strcmp(verb, "datagram")) {
            report(brace_accept(&client, a, a_count, number, &frame), &frame);
        } else if (!strcmp(verb, "stream")) {
            for (const uint8_t *bytes = a; a_count > 0;) {
                brace_event event = brace_feed(&client, &bytes, &a_count, number, &frame);
                if (event != BRACE_GOT_NOTHING) report(event, &frame);
            }
        } else if (!strcmp(verb, "hello")) {
            print(out, brace_hello(&client, number, out) ? sizeof out : 0);
        } else if (!strcmp(verb, "name")) {
            brace_name(&client, memcpy(name, a, a_count));
        } else if (!strcmp(verb, "acknowledge")) {
            brace_acknowledge(&client, &frame, a[0], number);
        } else if (!strcmp(verb, "report")) {
            print(out, brace_report(&client, number, out) ? sizeof out : 0);
        } else if (!strcmp(verb, "moving")) {
            print(out, brace_moving(&client, number, a[0] * 10000u, out) ? sizeof out : 0);
        } else if (!strcmp(verb, "fields")) {
            printf("kinds %d perturbation %lu stance %d phase %d size %d direction %d\n", brace_kinds(&client, number),
                   (unsigned long)frame.perturbation_id, frame.stance, frame.phase_percent, frame.size_percent,
                   frame.direction);
        } else if (!strcmp(verb, "time")) {
            uint64_t at_us, error_us;
            if (brace_alert_time(&client, &frame, &at_us, &error_us))
                printf("%lu %lu\n", (unsigned long)at_us, (unsigned long)error_us);
            else
                puts("unknown");
        } else {
            printf("state %d lost %lu\n", brace_state(&client, number), (unsigned long)brace_lost(&client, number));
        }
    }
    return 0;
}
