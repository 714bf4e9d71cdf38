//! Tests of the library of dynamic values as programs get it, cut into pieces.

use super::compilers::{MINGW, compilers};
use super::tests::{build_and, selection_for};

/// A use of each name that programs have, with `v` a value of unknown kind.
const USES: &str = r#"
    v = null_value; v = bool_value(n > 1); v = string_value("a"); v = value_keep(v); value_drop(v);
    value_set(&v, v); value_discard(v); v = value_hand_over(v); v = value_add(v, v);
    v = value_subtract(v, v); v = value_multiply(v, v); v = value_divide(v, v);
    v = value_remainder(v, v); v = value_negate(v); n = is_less(v, v); n = is_at_most(v, v);
    n = is_greater(v, v); n = is_at_least(v, v); n = is_equal(v, v); n = is_true(v);
    n = range_bound(v); print_value(v); print_joined("%s!", v); v = join_values("%s!", v);
    v = read_string_value(); v = read_int_value(); v = value_length(v); v = empty_array();
    v = array_of(v, array_of(v)); v = array_get(v, v); array_set(v, v, v);
    v = array_assign(v, v, v); n = array_contains(v, v); v = array_concat(v, v);
    v = array_extend(v, v); scope_drop(new_scope(Scope, NULL)); n = !scope_around(words);
    v = function_value("f", NULL, 0); v = new_function("f", NULL, 0, NULL); v = call_value(v);
    v = check_declared(v, "v"); undefined_variable("v"); wrong_argument_count("f", 1);
    wrong_arguments("no"); no_such_property(v, "p"); no_such_method(v, "m");
    read_only_property(v, "p", v); v = new_zone(v, v); zone_balls(v); zone_turns(v);
    zone_set_balls(v, v); zone_set_turns(v, v); zone_initial_balls(v); zone_initial_turns(v);
    zone_use_ball(v); zone_use_turn(v); zone_reset(v); zone_is_game_over(v); zone_explore(v);
    zone_encounter(v); v = new_team(v, v); team_trainer_name(v); team_max_size(v);
    team_pokemon_count(v); team_is_full(v); team_has(v, v); pokemon_of(v); pokemon_is_empty(v);
    pokemon_add(v, v); pokemon_add_all(v, v); pokemon_remove(v, v); pokemon_find(v, v);
    pokemon_random(v); pokemon_list(v); pokemon_count(v); pokemon_clear(v);
    pokemon_set_catch_rate(v, v); pokemon_set_species_catch_rate(v, v, v);
    pokemon_attempt_catch(v, v, v)"#;

#[test]
fn each_name_builds_alone() {
    for compiler in compilers(&["gcc"]) {
        for statement in USES.split(';') {
            build_and(&compiler, &program(statement), |_| ());
        }
    }
}

#[test]
fn all_names_build_together() {
    let cases = USES.split(';').enumerate().map(|(i, it)| format!("if (n == {i}) {{ {it}; }}\n"));
    let program = program(&cases.collect::<String>());
    for compiler in compilers(&["gcc -O2", "clang -O2", "tcc", MINGW]) {
        build_and(&compiler, &program, |_| ());
    }
}

#[test]
fn a_program_gets_only_the_kinds_of_value_that_it_makes() {
    let text = |names| {
        let selection = selection_for(names, false);
        selection.declarations + &selection.code
    };
    let plain = text("print_value value_add is_equal value_length");
    for absent in ["collect", "ZONE", "Pokemon", "write_array", "are_equal_arrays", "Closure"] {
        assert!(!plain.contains(absent), "{absent}");
    }
    assert!(!text("array_of array_get array_concat new_zone").contains("collect_cycles"));
    assert!(text("array_of array_set").contains("collect_cycles"));
    assert!(text("new_scope").contains("collect_cycles"));
}

fn program(statements: &str) -> String {
    format!(
        "Value given;
        int main(int count, char **words) {{
            long long n = count; Value v = count ? given : int_value(n);\n{statements};
            return n > v.kind && words; }}\n"
    )
}
