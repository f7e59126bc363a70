#!/usr/bin/env python3
"""Prints Brace's alerts and states from its JSON port. Usage: subscriber.py [HOST [PORT [KEY_FILE]]]"""
import hmac, json, secrets, select, socket, struct, sys, time, zlib

WATCHDOG_US, MAX_DELAY_US, MAX_AGE_US, MAX_LINE = 150_000, 100_000, 300_000, 4096


def now_us():
    return time.monotonic_ns() // 1000


def hello(key, frame, nonce):
    body = struct.pack("<4sHBBQ32xQQ28x", b"BRCE", 128, 1, 3, int(frame["run_id"], 16), frame["sent_us"], nonce)
    body += hmac.digest(key, body, "sha256")
    return body + struct.pack("<I", zlib.crc32(body))


def fresh_frames(link, key):
    """Yields (frame, delay in microseconds) for each valid frame, and (None, 0) regularly for the watchdog."""
    salt, asked, least, pending = secrets.randbits(63), 0, float("inf"), b""
    while True:
        yield None, 0
        if not select.select([link], [], [], 0.01)[0]:
            continue
        received = link.recv(MAX_LINE)
        if not received or len(pending) > MAX_LINE:
            return
        *lines, pending = (pending + received).split(b"\n")
        for line in lines:
            signed, _, mac = line.rpartition(b',"mac":"')
            if key and not hmac.compare_digest(mac, hmac.digest(key, signed, "sha256").hex().encode() + b'"}'):
                print("refused: forged")
                continue
            frame, now = json.loads(line), now_us()
            if key:  # A nonce is the salt plus the time of its hello.
                trip = now - (int(frame["nonce"], 16) - salt)
                delay = trip - frame["held_us"] if 0 <= trip <= 5_000_000 else float("inf")
                if now - asked > (50_000 if delay > MAX_DELAY_US / 3 else 1_000_000):
                    link.sendall(hello(key, frame, salt + now))
                    asked = now
            else:  # The delay is relative to the fastest frame so far, allowing 1 ms a second of clock drift.
                offset = now - now // 1000 - frame["sent_us"]
                least = min(least, offset)
                delay = offset - least
            if delay <= MAX_DELAY_US:
                yield frame, delay


def main(host="127.0.0.1", port=7471, key_file=None):
    key = bytes.fromhex(open(key_file, encoding="ascii").read()) if key_file else None
    shown, heard, newest, last_id = "blind", 0, (-1, -1), None
    with socket.create_connection((host, int(port))) as link:
        link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        for frame, delay in fresh_frames(link, key):
            state = shown if now_us() - heard <= WATCHDOG_US else "blind"
            if frame and (frame["sequence"], frame["sent_us"]) > newest:
                heard, newest, alert_id = now_us(), (frame["sequence"], frame["sent_us"]), frame["alert_id"]
                state = frame.get("state", state)
                usable = "kind" in frame and frame["age_us"] + delay <= MAX_AGE_US
                if last_id is not None and alert_id - last_id > usable:
                    print("lost", alert_id - last_id - usable)
                if usable:
                    print("test" if frame["kind"] == "test" else "ALERT", alert_id, frame["kind"], frame["time_s"])
                if "unconfirmed" in frame:
                    print("unconfirmed", frame["unconfirmed"])
                last_id = alert_id
            if state != shown:
                shown = state
                print("state", state)


if __name__ == "__main__":
    sys.stdout.reconfigure(line_buffering=True)
    try:
        main(*sys.argv[1:])
        sys.exit("the connection ended: treat Brace as blind")
    except (OSError, ValueError) as error:
        sys.exit(f"the connection ended or failed ({error}): treat Brace as blind")
