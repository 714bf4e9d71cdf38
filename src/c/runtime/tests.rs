//! Tests of the runtime as programs get it: cut into fragments, or whole in a header.

use std::process::{Command, Output};

use tempfile::TempDir;

use super::*;
use crate::c::toolchain::{MINGW, build, compilers, default_compiler, stderr};

/// A use of each name that programs have, after `LOCALS`.
const USES: &str = r#"
    n = checked_add(n, n); n = checked_sub(n, 1); n = checked_mul(n, n); n = checked_div(7, n);
    n = checked_rem(7, n); n = checked_neg(n); checked_add_to(&n, 2); checked_sub_from(&n, 2);
    checked_mul_by(&n, 2); checked_div_by(&n, 2); checked_rem_by(&n, 2); checked_increment(&n);
    checked_decrement(&n); n = checked_pow(n, n); x = checked_hover_div(1, x); x = hover_rem(x, 2);
    x = checked_hover_rem(1, x); n = checked_floor(x); n = checked_round(x); n = clock_abs(n);
    n = checked_abs(n); x = hover_abs(x); n = clock_min(n, 1); n = clock_max(n, 1);
    x = hover_min(x, 1); x = hover_max(x, 1); x = checked_sqrt(x); n = checked_rune(n);
    n = checked_index(n, 3, "a"); n = checked_size(n, 3, "a"); free(new_array(n, 8));
    new_grid(grid, n, 100000); new_cube(cube, 100000, 100000, n); start_stack(); check_stack();
    missing_return("f"); n = finish(n); n = listen_clock(); x = listen_hover(); n = listen_coin();
    n = listen_rune(); r = listen_rope(); r = listen_new_rope(); r = hover_text(x);
    r = coin_text(n > 1); puts(rune_text((char)n)); n = roll_dice(1, n); x = random_chance();
    n = rope_length(r); n = rune_at(r, n); r = rope_slice(r, 0, n); n = rope_compare(r, "a");
    r = rope_join("%s%lld", r, n); printf_and_free("%s", r); rope_keep(r); rope_drop(r);
    rope_set(&r, "a"); rope_hand_over(r); rope_discard(r); x = pow(x, x); x = INFINITY;
    r = rope_pad_left(r, n); r = rope_pad_right(r, n); n = checked_width(n); r = rope_trim(r);
    n = checked_decimals(n); r = rope_upper(r); r = rope_lower(r); n = rope_find(r, "a");
    n = rope_to_clock(r); x = rope_to_hover(r); n = rope_is_clock(r); n = rope_is_hover(r);
    n = clock_rem(n, n); rope_append(&r, "%lld", n)"#;

/// The same for the library of dynamic values, with `v` a value of unknown kind.
const VALUE_USES: &str = r#"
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

const LOCALS: &str = "int main(int count, char **words) {
    long long n = count, **grid = 0, ***cube = 0; double x = count; const char *r = words[0];";
const RESULT: &str = "return n > x && *r && grid && cube; }\n";
const PLACE: &str =
    "const line_table source_lines = {\"test\", __FILE__, true, (const int[][2]){{0, 0}}};\n";

#[test]
fn each_name_builds_alone() {
    for statement in USES.split(';') {
        assert_builds(&["gcc", "clang"], &format!("{LOCALS}{statement};{RESULT}"));
    }
    for statement in VALUE_USES.split(';') {
        assert_builds(&["gcc"], &value_program(statement));
    }
}

#[test]
fn all_names_build_together_and_from_the_header() {
    let uses = USES.replace(';', ";\n").replace("missing", "if (n) missing");
    let program = format!("{LOCALS}{uses};{RESULT}");
    let include = format!("#include \"{HEADER_NAME}\"\n");
    let windows = format!("{MINGW} -O2");
    let all = ["gcc", "gcc -O2", "clang", "clang -O2 -DFT_PORTABLE", "tcc", &windows];
    assert_builds(&all, &program);
    for compiler in compilers(&all) {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(HEADER_NAME), header()).unwrap();
        let full = format!("{include}{program}{PLACE}");
        let empty = format!("{include}int main(void) {{ return 0; }}\n{PLACE}");
        for (text, arguments) in [(full, &["main.c", "-lm"][..]), (empty, &["main.c"])] {
            std::fs::write(folder.path().join("main.c"), text).unwrap();
            build(&compiler, folder.path(), arguments);
        }
    }
}

/// The dictionary must not make two names one, nor turn a name into a keyword.
#[test]
fn each_library_builds_whole_in_plain_words() {
    let mut libraries: Vec<_> = FRAGMENTS.iter().filter_map(|fragment| fragment.library).collect();
    libraries.dedup();
    for library in libraries.into_iter().filter(|&library| library != Library::Textbook) {
        let runtime = Runtime::new(&[library], Vocabulary::NEUTRAL);
        let untranslated = Runtime::new(&[library], Vocabulary::RUNTIME);
        assert_eq!(runtime.reserved.len(), untranslated.reserved.len());
        let is_own = |fragment: &&&Fragment| fragment.library.is_some();
        let names =
            runtime.fragments.iter().filter(is_own).flat_map(|fragment| fragment.names()).collect();
        let mut selection = runtime.select(&names);
        let lenient = "#pragma GCC diagnostic ignored \"-Wunused-function\"\n";
        selection.declarations.insert_str(0, lenient);
        for compiler in compilers(&["gcc", "clang", "tcc", MINGW]) {
            build_with(&compiler, &selection, "int main(void) { return 0; }");
        }
    }
}

#[test]
fn a_library_reserves_its_names_only_for_its_own_programs() {
    assert!(!Runtime::new(&[], Vocabulary::RUNTIME).defines("print_number"));
    let runtime = Runtime::new(&[Library::Calculator], Vocabulary::NEUTRAL);
    assert!(runtime.defines("print_number") && runtime.defines("string_keep"));
    assert!(!runtime.defines("rope_keep"));
}

#[test]
fn only_what_is_used_directly_stands_above_the_program() {
    let selection = selection_for("checked_increment printf");
    assert_eq!(selection.includes, ["stdio.h"]);
    assert_eq!(
        selection.declarations,
        "static long long checked_increment_at(long long *place, int line);\n\
         #define checked_increment(place) checked_increment_at(place, __LINE__)\n"
    );
    assert!(selection.code.contains("static inline long long checked_add_at("));
    assert!(!selection.code.contains("checked_sub") && !selection.code.contains("fragment:"));
    assert!(selection.reports_errors && !selection.needs_libm);

    let selection = selection_for("printf");
    assert!(selection.code.is_empty() && !selection.reports_errors);
}

#[test]
fn optional_lines_come_only_when_wanted() {
    let code = |names| selection_for(names).code;
    assert!(!code("finish").contains("__ft_"));
    assert!(code("finish __ft_enter").contains("__ft_log_failure("));
    assert!(!code("rope_length rune_at").contains("owners"));
    assert!(!code("rope_join").contains("measure"));
    assert!(code("rope_length rope_join").contains("forget_measures(text);\n"));
}

#[test]
fn every_name_in_the_runtime_is_listed_by_its_fragment() {
    let runtime = Runtime::with(FRAGMENTS.iter().collect(), Vocabulary::RUNTIME);
    for fragment in FRAGMENTS.iter() {
        for line in fragment.all_lines() {
            let Some(head) = line.split(['=', ';', '{']).next() else { continue };
            let words = identifiers(vec![head]);
            let is_called =
                |word: &str| [' ', '*'].iter().any(|it| head.contains(&format!("{it}{word}(")));
            let name = if line.starts_with("#define") {
                words.first()
            } else if scan::starts_function(line) {
                words.iter().find(|word| !word.starts_with("FT_") && is_called(word))
            } else if line.starts_with("static") || (line.starts_with('}') && line.ends_with(';')) {
                words.last()
            } else {
                None
            };
            assert!(name.is_none_or(|name| runtime.defines(name)), "{line}");
        }
    }
}

#[test]
fn a_quest_that_ends_in_missing_return_gets_no_warning() {
    let program = "static int f(void) { missing_return(\"f\"); }\nint main(void) { return f(); }\n";
    for compiler in compilers(&["gcc", "clang", "tcc"]) {
        assert!(stderr(&run(&compiler, program)).contains("'f' reached its end"));
    }
}

#[test]
fn endless_recursion_is_reported_however_it_is_optimised() {
    let quests = [
        "static void f(void) { check_stack(); f(); }",
        "static void f(void); static void g(void) { check_stack(); f(); }
         static void f(void) { check_stack(); g(); }",
        "static long long g(long long n) { check_stack(); return g(n + 1) + 1; }
         static void f(void) { printf(\"%lld\", g(0)); }",
    ];
    for compiler in compilers(&[
        "gcc -fsanitize=address",
        "gcc -O1",
        "gcc -O2",
        "gcc -O3 -DFT_PORTABLE",
        "clang",
        "clang -O1",
        "clang -O3",
        "clang -O2 -DFT_PORTABLE",
        "tcc",
    ]) {
        for quests in quests {
            let program = format!("{quests}\nint main(void) {{ start_stack(); f(); }}\n");
            let output = run(&format!("{compiler} -w"), &program);
            assert_eq!(output.status.code(), Some(70), "{compiler}: {quests}");
            assert!(stderr(&output).contains("too deep"));
        }
    }
}

#[cfg(unix)]
#[test]
fn a_small_quest_recurses_50000_deep() {
    let program = "static long long sum(long long n, long long a, long long b) {
            check_stack();
            return n == 0 ? a : checked_add(b, sum(checked_sub(n, 1), a, b));
        }
        int main(void) { start_stack(); printf(\"%lld\", sum(50000, 0, 1)); }\n";
    for compiler in compilers(&["gcc -fsanitize=address,undefined", "clang -O2", "tcc"]) {
        assert_eq!(run(&compiler, program).stdout, b"50000", "{compiler}");
    }
}

#[test]
fn ropes_that_were_never_dropped_can_be_counted() {
    let program = "static size_t left(void);
        int main(void) {
            rope a = \"\";
            for (int i = 0; i < 1000; i++) { rope_set(&a, rope_join(\"%d\", i)); }
            printf_and_free(\"%lld \", rope_length(rope_slice(rope_join(\"%s!\", a), 1, 3)));
            printf(\"%d\", (int)left());
        }
        // after\nstatic size_t left(void) { return built_ropes.entry_count; }\n";
    assert_eq!(run(&format!("{} -O2", default_compiler()), program).stdout, b"2 1");
}

#[test]
fn unseeded_runs_differ() {
    let program = "int main(void) { printf(\"%lld\", roll_dice(LLONG_MIN, LLONG_MAX)); }\n";
    let (_folder, mut command) = built(default_compiler(), program);
    command.env_remove("FT2C_SEED");
    assert_ne!(command.output().unwrap().stdout, command.output().unwrap().stdout);
}

#[cfg(target_os = "linux")]
#[test]
fn unwritable_output_is_an_error() {
    for ending in ["return finish(0);", "listen_rope();"] {
        let program = format!("int main(void) {{ printf(\"Hello\"); {ending} }}\n");
        let (_folder, mut command) = built(default_compiler(), &program);
        let output = command.stdout(std::fs::File::create("/dev/full").unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(70));
        assert!(stderr(&output).contains("could not be written"));
    }
}

#[test]
fn a_textbook_helper_is_short_and_has_a_comment_of_one_line() {
    let is_helper =
        |it: &&Fragment| it.library == Some(Library::Textbook) && it.kind == FragmentKind::Code;
    for lines in FRAGMENTS.iter().filter(is_helper).map(Fragment::all_lines) {
        assert!(lines[0].starts_with("/* ") && lines[0].ends_with(" */"), "{lines:?}");
        assert!(lines.len() <= 13, "{lines:?}");
    }
    let size = format!("LINE_SIZE = {} ", crate::ir::BUFFER_BYTES);
    assert!(FRAGMENTS.iter().flat_map(Fragment::all_lines).any(|line| line.contains(&size)));
}

#[test]
fn all_value_names_build_together() {
    let cases =
        VALUE_USES.split(';').enumerate().map(|(i, it)| format!("if (n == {i}) {{ {it}; }}\n"));
    let program = value_program(&cases.collect::<String>());
    assert_builds(&["gcc -O2", "clang -O2", "tcc", MINGW], &program);
}

#[test]
fn a_program_gets_only_the_kinds_of_value_that_it_makes() {
    let text = |names| {
        let selection = selection_for(names);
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

#[test]
fn every_line_fits_in_100_columns() {
    for line in fragments::MODULES.iter().flat_map(|it| it.header.lines().chain(it.code.lines())) {
        let (written, _) = fragments::split_condition(line);
        assert!(line.is_ascii() && written.len() <= 100, "{line}");
    }
}

fn value_program(statements: &str) -> String {
    format!(
        "Value given;
        int main(int count, char **words) {{
            long long n = count; Value v = count ? given : int_value(n);\n{statements};
            return n > v.kind && words; }}\n"
    )
}

fn selection_for(program: &str) -> Selection {
    let program: &'static str = program.to_owned().leak();
    let mut names: NameSet = identifiers(program.lines().collect()).into_iter().collect();
    if program.contains("double") {
        names.insert("EXACT_HOVERS");
    }
    Runtime::new(&[Library::Values], Vocabulary::RUNTIME).select(&names)
}

/// Builds a program with a selection, whose code goes at the end or at a line `// after`.
/// The command runs it for as long as the folder is kept.
fn build_with(compiler: &str, selection: &Selection, program: &str) -> (TempDir, Command) {
    let (program, after) = program.split_once("// after").unwrap_or((program, ""));
    let mut text = include_lines(selection.includes.clone());
    text += &format!("{}{program}\n{}{after}", selection.declarations, selection.code);
    text += if selection.reports_errors { PLACE } else { "" };

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("main.c"), text).unwrap();
    let arguments = if selection.needs_libm { &["main.c", "-lm"][..] } else { &["main.c"] };
    let command = Command::new(build(compiler, folder.path(), arguments));
    (folder, command)
}

fn built(compiler: &str, program: &str) -> (TempDir, Command) {
    let before = program.split("// after").next().unwrap();
    build_with(compiler, &selection_for(before), program)
}

fn assert_builds(required: &[&str], program: &str) {
    for compiler in compilers(required) {
        built(&compiler, program);
    }
}

fn run(compiler: &str, program: &str) -> Output {
    let (_folder, mut command) = built(compiler, program);
    command.env("ASAN_OPTIONS", "detect_stack_use_after_return=1").output().unwrap()
}
