/* The bytes of an input, which can be read again and again whatever they came from. */
#ifndef SWS_INPUT_FILE_H
#define SWS_INPUT_FILE_H

#include "base/job.h"

#include <time.h>

typedef struct {
    sws_job *job;
    const char *name; /* for messages */
    const char *held; /* a small pipe's bytes, in the workspace; otherwise NULL */
    int fd;
    bool owns_fd;
    uint64_t start, size; /* standard input may have been read in part already */
    struct timespec modified;
} sws_file;

/* What messages call a path, or standard input for NULL. */
static inline const char *sws_file_name(const char *path)
{
    return path ? path : "standard input";
}

/* Opens a path, or standard input for NULL. A pipe is read to its end: into the workspace if it
 * fits a quarter of the budget, else into an unlinked file in $TMPDIR. Close it even on failure.
 */
sws_status sws_file_open(sws_file *file, sws_job *job, const char *path);
void sws_file_close(sws_file *file);

/* Fails the job if the file's size or time of change is not what it was. */
sws_status sws_file_check(const sws_file *file);

/* Fail the job: because of errno, or because the bytes are no longer those that were surveyed. */
sws_status sws_file_fail(const sws_file *file);
sws_status sws_file_fail_changed(const sws_file *file);

#endif
