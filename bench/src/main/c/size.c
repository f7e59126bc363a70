/* Keeps every function that firmware calls, and one client, so that their size can be measured. */
#include "brace.h"

typedef void (*function)(void);

brace_client client;

const function functions[] = {
    (function)brace_init,        (function)brace_connected, (function)brace_feed,   (function)brace_accept,
    (function)brace_hello,       (function)brace_state,     (function)brace_lost,   (function)brace_kinds,
    (function)brace_name,        (function)brace_report,    (function)brace_moving, (function)brace_alert_time,
    (function)brace_acknowledge,
};
