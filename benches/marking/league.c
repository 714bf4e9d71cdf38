/* A typical week's homework: read a league's results, and print its table. */
#include <stdbool.h>
#include <stdio.h>

#define MOST_TEAMS 8

typedef struct {
    char name[32];
    int won, drawn, lost, scored, conceded;
} Team;

static Team teams[MOST_TEAMS];
static int count;

static int points(Team team) {
    return team.won * 3 + team.drawn;
}

static int difference(Team team) {
    return team.scored - team.conceded;
}

static bool is_above(Team a, Team b) {
    if (points(a) != points(b)) {
        return points(a) > points(b);
    }
    return difference(a) > difference(b);
}

static void record(int team, int scored, int conceded) {
    teams[team].scored += scored;
    teams[team].conceded += conceded;
    if (scored > conceded) {
        teams[team].won++;
    } else if (scored == conceded) {
        teams[team].drawn++;
    } else {
        teams[team].lost++;
    }
}

static void read_teams(void) {
    printf("Teams? ");
    scanf("%d", &count);
    for (int i = 0; i < count; i++) {
        printf("Name? ");
        scanf("%31s", teams[i].name);
    }
}

static void read_results(void) {
    for (int home = 0; home < count; home++) {
        for (int away = home + 1; away < count; away++) {
            int first, second;
            printf("%s against %s? ", teams[home].name, teams[away].name);
            scanf("%d %d", &first, &second);
            record(home, first, second);
            record(away, second, first);
        }
    }
}

static void sort_teams(void) {
    for (int i = 1; i < count; i++) {
        Team held = teams[i];
        int j = i;
        while (j > 0 && is_above(held, teams[j - 1])) {
            teams[j] = teams[j - 1];
            j--;
        }
        teams[j] = held;
    }
}

static void show_table(void) {
    int goals = 0;
    printf("\n");
    for (int i = 0; i < count; i++) {
        printf("%d. %-10s", i + 1, teams[i].name);
        printf("%3d%3d%3d", teams[i].won, teams[i].drawn, teams[i].lost);
        printf("%5d%4d\n", difference(teams[i]), points(teams[i]));
        goals += teams[i].scored;
    }
    printf("Goals a game: %.2f\n", 1.0 * goals / (count * (count - 1) / 2));
}

int main(void) {
    read_teams();
    if (count < 2) {
        printf("A league needs two teams.\n");
        return 0;
    }
    read_results();
    sort_teams();
    show_table();
    return 0;
}
