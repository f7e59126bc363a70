/*
 * A subscriber to Brace's alerts, protocol version 1; see ../protocol.md.
 *
 * C99, with no heap, no globals and no I/O, for either byte order. You own the socket and the clock. Every now_us is
 * the time in microseconds on one steady clock, which must not wrap and should count from start-up.
 *
 *     brace_init(&client, key, key_length, salt);                once
 *     brace_connected(&client, now_us);                          after each TCP connect
 *     brace_feed(&client, &bytes, &count, now_us, &frame);       TCP: while count > 0
 *     brace_accept(&client, bytes, count, now_us, &frame);       UDP: for each datagram
 *     if (brace_hello(&client, now_us, hello)) send(hello);      after either; only a key needs it
 *     brace_state(&client, now_us), brace_lost(&client, now_us)  in every cycle of the control loop
 */
#ifndef BRACE_H
#define BRACE_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define BRACE_FRAME_BYTES 128
#define BRACE_WATCHDOG_US 150000u

enum { BRACE_TYPE_HEARTBEAT = 1, BRACE_TYPE_ALERT, BRACE_TYPE_HELLO };
enum { BRACE_PERTURBATION = 1, BRACE_N1, BRACE_INSTABILITY, BRACE_TEST };
enum { BRACE_STARTING = 1, BRACE_ARMED, BRACE_DEGRADED, BRACE_BLIND, BRACE_DISARMED };
enum { BRACE_EEG = 1, BRACE_FORCE = 2, BRACE_IMU = 4 };

typedef enum {
    BRACE_GOT_NOTHING,   /* part of a frame, or a frame that calls for no action */
    BRACE_GOT_HEARTBEAT,
    BRACE_GOT_ALERT,     /* real, fresh and new: the only event to act on */
    BRACE_GOT_TEST,      /* as fresh and new, but never a real event */
    BRACE_GOT_DUPLICATE, /* had already, or overtaken; usual on UDP */
    BRACE_GOT_STALE,     /* held up for too long */
    BRACE_GOT_FOREIGN,   /* sent for another subscriber, connection or run; usual before a hello is answered */
    BRACE_GOT_FORGED,    /* not signed with the key */
    BRACE_GOT_DAMAGED    /* not a frame; on TCP, connect again */
} brace_event;

typedef struct {
    uint64_t run_id, sequence, sent_us, nonce;
    double time_s;
    float confidence;
    uint32_t alert_id, age_us, held_us;
    uint8_t type, kind, state, reason, sensors;
} brace_frame;

typedef struct {
    /* Yours to change after brace_init. */
    uint32_t max_delay_us; /* of any frame on its way here */
    uint32_t max_age_us;   /* of an alert's sample on arrival */

    /* Private. */
    const uint8_t *key;
    size_t key_length, filled;
    uint64_t salt, since_us, hello_us, quoted_run, quoted_us;
    uint64_t run_id, sequence, sent_us, heard_us, offset_us, missing_us;
    uint32_t alert_id, missing, lost; /* bit n of missing: alert_id - n has not arrived */
    uint8_t state, in_run, heard, has_offset, has_quote, has_asked, hurry;
    uint8_t partial[BRACE_FRAME_BYTES];
} brace_client;

/* Names that end in _ are private. */

typedef char brace_needs_ieee_754_[sizeof(float) == 4 && sizeof(double) == 8 ? 1 : -1];

static inline uint64_t brace_get_(const uint8_t *at, int count) {
    uint64_t value = 0;
    while (count--) value = value << 8 | at[count];
    return value;
}

static inline void brace_put_(uint8_t *at, int count, uint64_t value) {
    for (; count--; value >>= 8) *at++ = (uint8_t)value;
}

static inline uint32_t brace_crc32(const uint8_t *bytes, size_t count) {
    uint32_t crc = 0xffffffff;
    while (count--) {
        crc ^= *bytes++;
        for (int bit = 0; bit < 8; bit++) crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc;
}

/* SHA-256 (FIPS 180-4) and HMAC (RFC 2104). */

typedef struct {
    uint32_t hash[8];
    uint64_t count;
    uint8_t block[64];
} brace_sha256;

static inline uint32_t brace_rotate_(uint32_t x, int bits) { return x >> bits | x << (32 - bits); }

static inline void brace_compress_(brace_sha256 *sha) {
    static const uint32_t rounds[64] = {
        0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
        0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
        0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
        0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
        0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
        0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
        0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
        0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2};
    uint32_t w[16], v[8];
    memcpy(v, sha->hash, sizeof v);
    for (int i = 0; i < 64; i++) {
        if (i < 16) {
            const uint8_t *at = sha->block + 4 * i;
            w[i] = (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
        } else {
            uint32_t x = w[(i - 15) & 15], y = w[(i - 2) & 15];
            w[i & 15] += (brace_rotate_(x, 7) ^ brace_rotate_(x, 18) ^ x >> 3) + w[(i - 7) & 15] +
                         (brace_rotate_(y, 17) ^ brace_rotate_(y, 19) ^ y >> 10);
        }
        uint32_t a = v[0], e = v[4];
        uint32_t t1 = v[7] + (brace_rotate_(e, 6) ^ brace_rotate_(e, 11) ^ brace_rotate_(e, 25)) +
                      ((e & v[5]) ^ (~e & v[6])) + rounds[i] + w[i & 15];
        uint32_t t2 = (brace_rotate_(a, 2) ^ brace_rotate_(a, 13) ^ brace_rotate_(a, 22)) +
                      ((a & v[1]) ^ (a & v[2]) ^ (v[1] & v[2]));
        for (int j = 7; j > 0; j--) v[j] = v[j - 1];
        v[4] += t1;
        v[0] = t1 + t2;
    }
    for (int i = 0; i < 8; i++) sha->hash[i] += v[i];
}

static inline void brace_sha256_begin(brace_sha256 *sha) {
    static const uint32_t first[8] = {
        0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};
    memcpy(sha->hash, first, sizeof first);
    sha->count = 0;
}

static inline void brace_sha256_add(brace_sha256 *sha, const uint8_t *bytes, size_t count) {
    while (count--) {
        sha->block[sha->count++ & 63] = *bytes++;
        if ((sha->count & 63) == 0) brace_compress_(sha);
    }
}

static inline void brace_sha256_end(brace_sha256 *sha, uint8_t digest[32]) {
    uint64_t bits = sha->count * 8;
    uint8_t byte = 0x80;
    do {
        brace_sha256_add(sha, &byte, 1);
        byte = 0;
    } while ((sha->count & 63) != 56);
    for (int shift = 56; shift >= 0; shift -= 8) {
        byte = (uint8_t)(bits >> shift);
        brace_sha256_add(sha, &byte, 1);
    }
    for (int i = 0; i < 32; i++) digest[i] = (uint8_t)(sha->hash[i / 4] >> (24 - 8 * (i % 4)));
}

static inline void brace_hmac(const uint8_t *key, size_t key_length, const uint8_t *bytes, size_t count,
                              uint8_t mac[32]) {
    uint8_t pad[64] = {0};
    brace_sha256 sha;
    if (key_length > sizeof pad) {
        brace_sha256_begin(&sha);
        brace_sha256_add(&sha, key, key_length);
        brace_sha256_end(&sha, pad);
    } else {
        memcpy(pad, key, key_length);
    }
    for (int outer = 0; outer < 2; outer++) {
        for (size_t i = 0; i < sizeof pad; i++) pad[i] ^= outer ? 0x36 ^ 0x5c : 0x36;
        brace_sha256_begin(&sha);
        brace_sha256_add(&sha, pad, sizeof pad);
        brace_sha256_add(&sha, outer ? mac : bytes, outer ? 32 : count);
        brace_sha256_end(&sha, mac);
    }
}

/* Frames. */

static const uint8_t brace_start_[7] = {'B', 'R', 'C', 'E', BRACE_FRAME_BYTES, 0, 1};

/* Returns 1 if the bytes are a frame. That says nothing of who sent it, or when: act only on brace_accept. */
static inline int brace_decode(const uint8_t *bytes, size_t count, brace_frame *frame) {
    if (count != BRACE_FRAME_BYTES || memcmp(bytes, brace_start_, sizeof brace_start_) != 0 ||
        brace_get_(bytes + 124, 4) != brace_crc32(bytes, 124))
        return 0;
    uint64_t time_bits = brace_get_(bytes + 32, 8);
    uint32_t confidence_bits = (uint32_t)brace_get_(bytes + 40, 4);
    frame->type = bytes[7];
    frame->run_id = brace_get_(bytes + 8, 8);
    frame->sequence = brace_get_(bytes + 16, 8);
    frame->alert_id = (uint32_t)brace_get_(bytes + 24, 4);
    frame->kind = bytes[28];
    frame->state = bytes[29];
    frame->reason = bytes[30];
    frame->sensors = bytes[31];
    memcpy(&frame->time_s, &time_bits, 8);
    memcpy(&frame->confidence, &confidence_bits, 4);
    frame->age_us = (uint32_t)brace_get_(bytes + 44, 4);
    frame->sent_us = brace_get_(bytes + 48, 8);
    frame->nonce = brace_get_(bytes + 56, 8);
    frame->held_us = (uint32_t)brace_get_(bytes + 64, 4);
    return 1;
}

/* Takes the same time wherever the MAC differs. */
static inline int brace_is_signed_(const brace_client *client, const uint8_t *bytes) {
    uint8_t mac[32], difference = 0;
    brace_hmac(client->key, client->key_length, bytes, 92, mac);
    for (int i = 0; i < 32; i++) difference |= mac[i] ^ bytes[92 + i];
    return difference == 0;
}

/* The subscriber. */

/*
 * key is NULL, or outlives the client. With a key, salt + now_us must never repeat, across restarts and controllers:
 * give 64 random bits, or (a count of start-ups kept in flash, from 1) << 48 if no other subscriber does the same.
 */
static inline void brace_init(brace_client *client, const uint8_t *key, size_t key_length, uint64_t salt) {
    memset(client, 0, sizeof *client);
    client->max_delay_us = 100000;
    client->max_age_us = 300000;
    client->key = key;
    client->key_length = key_length;
    client->salt = salt;
}

/* Starts a new connection. The count of alerts is kept, so that one missed in between shows as lost. */
static inline void brace_connected(brace_client *client, uint64_t now_us) {
    client->filled = 0;
    client->since_us = now_us;
    client->heard = client->has_offset = client->has_quote = client->has_asked = 0;
}

static inline int brace_is_live_(const brace_client *client, uint64_t now_us) {
    return client->heard && now_us - client->heard_us <= BRACE_WATCHDOG_US;
}

/* The daemon's state. It is BRACE_BLIND when no fresh frame has come for 150 ms. */
static inline int brace_state(const brace_client *client, uint64_t now_us) {
    int known = client->state >= BRACE_STARTING && client->state <= BRACE_DISARMED;
    return known && brace_is_live_(client, now_us) ? client->state : BRACE_BLIND;
}

static inline void brace_write_off_(brace_client *client) {
    for (; client->missing; client->missing &= client->missing - 1) client->lost++;
}

/* How many more alerts are known to be lost. One counts once its repeats can no longer arrive in time. */
static inline uint32_t brace_lost(brace_client *client, uint64_t now_us) {
    if (now_us - client->missing_us > client->max_delay_us) brace_write_off_(client);
    uint32_t lost = client->lost;
    client->lost = 0;
    return lost;
}

/* Returns 1 if it filled hello, which is then to be sent to the daemon at once. */
static inline int brace_hello(brace_client *client, uint64_t now_us, uint8_t hello[BRACE_FRAME_BYTES]) {
    if (!client->key || !client->has_quote) return 0;
    if (client->has_asked && now_us - client->hello_us < (client->hurry ? 50000u : 1000000u)) return 0;
    client->hello_us = now_us;
    client->has_asked = 1;
    client->has_quote = 0;
    memset(hello, 0, BRACE_FRAME_BYTES);
    memcpy(hello, brace_start_, sizeof brace_start_);
    hello[7] = BRACE_TYPE_HELLO;
    brace_put_(hello + 8, 8, client->quoted_run);
    brace_put_(hello + 48, 8, client->quoted_us);
    brace_put_(hello + 56, 8, client->salt + now_us);
    brace_hmac(client->key, client->key_length, hello, 92, hello + 92);
    brace_put_(hello + 124, 4, brace_crc32(hello, 124));
    return 1;
}

static inline void brace_quote_(brace_client *client, const brace_frame *frame) {
    client->quoted_run = frame->run_id;
    client->quoted_us = frame->sent_us;
    client->has_quote = 1;
}

/* Without a key: the delay beyond that of the quickest frame so far, which may creep by 1 ms a second for drift. */
static inline uint64_t brace_extra_delay_(brace_client *client, const brace_frame *frame, uint64_t now_us) {
    uint64_t offset_us = now_us - frame->sent_us - now_us / 1000;
    uint64_t extra_us = offset_us - client->offset_us;
    if (client->has_offset && extra_us >> 63 == 0) return extra_us;
    client->offset_us = offset_us;
    client->has_offset = 1;
    return 0;
}

static inline void brace_count_up_to_(brace_client *client, uint32_t alert_id, uint64_t now_us) {
    if (alert_id <= client->alert_id) return;
    uint32_t gap = alert_id - client->alert_id;
    for (uint32_t i = 0; i < gap && i < 32; i++) {
        client->lost += client->missing >> 31;
        client->missing = client->missing << 1 | 1;
    }
    if (gap > 32) client->lost += gap - 32;
    client->alert_id = alert_id;
    client->missing_us = now_us;
}

static inline brace_event brace_take_alert_(brace_client *client, const brace_frame *frame, uint64_t delay_us) {
    uint32_t back = client->alert_id - frame->alert_id;
    if (back >= 32 || !(client->missing >> back & 1)) return BRACE_GOT_DUPLICATE;
    if (frame->age_us + delay_us > client->max_age_us) return BRACE_GOT_STALE;
    client->missing &= ~((uint32_t)1 << back);
    if (frame->kind == BRACE_TEST) return BRACE_GOT_TEST;
    int known = frame->kind >= BRACE_PERTURBATION && frame->kind <= BRACE_INSTABILITY;
    int armed = frame->state == BRACE_ARMED || frame->state == BRACE_DEGRADED;
    return known && armed && client->state != BRACE_DISARMED ? BRACE_GOT_ALERT : BRACE_GOT_NOTHING;
}

/* Judges one whole frame, such as a datagram. */
static inline brace_event brace_accept(brace_client *client, const uint8_t *bytes, size_t count, uint64_t now_us,
                                       brace_frame *frame) {
    if (!brace_decode(bytes, count, frame)) return BRACE_GOT_DAMAGED;
    if (client->key && !brace_is_signed_(client, bytes)) return BRACE_GOT_FORGED;
    int is_alert = frame->type == BRACE_TYPE_ALERT;
    if (!is_alert && frame->type != BRACE_TYPE_HEARTBEAT) return BRACE_GOT_NOTHING;

    int new_run = !client->in_run || frame->run_id != client->run_id;
    if (!brace_is_live_(client, now_us)) {
        brace_quote_(client, frame);
    } else if (new_run) {
        return BRACE_GOT_FOREIGN;
    }

    uint64_t delay_us;
    client->hurry = 1;
    if (client->key) {
        /* The frame left held_us after our hello arrived, so no sooner than held_us after we sent it. */
        uint64_t hello_us = frame->nonce - client->salt, trip_us = now_us - hello_us;
        if (frame->nonce == 0 || hello_us < client->since_us || hello_us > now_us || trip_us > 5000000)
            return BRACE_GOT_FOREIGN;
        delay_us = trip_us > frame->held_us ? trip_us - frame->held_us : 0;
        if (new_run && delay_us <= client->max_delay_us) client->since_us = hello_us;
    } else {
        if (new_run) client->has_offset = 0;
        delay_us = brace_extra_delay_(client, frame, now_us);
    }
    if (delay_us > client->max_delay_us) return BRACE_GOT_STALE;
    /* A slow hello makes every frame look late, so ask again before that matters. */
    client->hurry = delay_us > client->max_delay_us / 3;

    if (new_run) {
        brace_write_off_(client);
        client->in_run = 1;
        client->run_id = frame->run_id;
        client->alert_id = frame->alert_id - (is_alert && frame->alert_id > 0);
    }
    int newest = new_run || frame->sequence > client->sequence || frame->sent_us > client->sent_us;
    if (newest) {
        client->sequence = frame->sequence;
        client->sent_us = frame->sent_us;
        client->state = frame->state;
        client->heard = 1;
        client->heard_us = now_us;
        brace_quote_(client, frame);
        brace_count_up_to_(client, frame->alert_id, now_us);
    }
    if (is_alert) return brace_take_alert_(client, frame, delay_us);
    return newest ? BRACE_GOT_HEARTBEAT : BRACE_GOT_DUPLICATE;
}

/* Takes bytes of a stream, cut anywhere, up to the end of one frame, and moves *bytes and *count past them. */
static inline brace_event brace_feed(brace_client *client, const uint8_t **bytes, size_t *count, uint64_t now_us,
                                     brace_frame *frame) {
    for (; *count > 0 && client->filled < BRACE_FRAME_BYTES; --*count) client->partial[client->filled++] = *(*bytes)++;
    if (client->filled < BRACE_FRAME_BYTES) return BRACE_GOT_NOTHING;
    client->filled = 0;
    return brace_accept(client, client->partial, BRACE_FRAME_BYTES, now_us, frame);
}

#endif
