/* Threads whose stacks lie in the workspace. Worker 0 is the calling thread. */
#ifndef SWS_BASE_TEAM_H
#define SWS_BASE_TEAM_H

#include "base/workspace.h"

typedef void sws_task(void *context, unsigned worker);

typedef struct {
    struct sws_member *members;
    unsigned size;
} sws_team;

/* Starts up to `size` workers: fewer, down to one, if the system or the workspace refuses. */
void sws_team_open(sws_team *team, sws_workspace *workspace, unsigned size);
void sws_team_close(sws_team *team);

/* Hands a task to an idle worker other than 0. Each start needs a wait. */
void sws_team_start(sws_team *team, unsigned worker, sws_task *task, void *context);
void sws_team_wait(sws_team *team, unsigned worker);

/* Runs the task on the first `count` workers, and returns when all have finished. */
void sws_team_run(sws_team *team, unsigned count, sws_task *task, void *context);

#endif
