package dev.brace.app.server;

/** The ports on which the server listens. In the settings, 0 means any free port. */
public record Ports(int binary, int json, int http) {
    public static final Ports DEFAULT = new Ports(7470, 7471, 7472);
    public static final Ports ANY = new Ports(0, 0, 0);
}
