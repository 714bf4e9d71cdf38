//! The routines of `runtime_c/board`: pieces on a grid, the steps of a turn, and shared lists.

use crate::ir::routines::routines;

routines! { Board:
    /// Makes a coordinate, which is a struct of a row and a column.
    Cell = "cell_at"(row: Int, col: Int) -> Runtime as "cell";
    /// Picks a coordinate's row.
    Row = "row"(cell: Runtime) -> Int as "row", MEMBER;
    /// Picks a coordinate's column.
    Col = "col"(cell: Runtime) -> Int as "col", MEMBER;
    /// Compares two coordinates, since C has no `==` for structs.
    IsSameCell = "is_same_cell"(a: Runtime, b: Runtime) -> Bool as "test";
    /// Gives a number as text, with three decimals.
    FloatText = "decimals_text"(x: Float) -> Str as "text";
    /// Counts the characters in a string.
    TextLength = "count_letters"(text: Str) -> Int as "length";
    /// Picks a random whole number, with both ends included.
    RandomInt = "random_int"(low: Int, high: Int) -> Int as "rolled", FAILS, RANDOM, BETWEEN;
    /// Picks a random number, at least the first and below the second.
    RandomFloat = "random_between"(low: Float, high: Float) -> Float as "luck", FAILS, RANDOM;

    /// Prints a question, and reads a line as a whole number.
    AskInt = "ask_for_int"(question: Str) -> Int as "answer", FAILS, IO;
    /// Prints a question, and reads a line as a number.
    AskFloat = "ask_for_float"(question: Str) -> Float as "answer", FAILS, IO;
    /// Prints a question, and reads a line as `true` or `false`.
    AskBool = "ask_for_boolean"(question: Str) -> Bool as "answer", FAILS, IO;
    /// Prints a question, and reads a line as text.
    AskStr = "ask_for_string"(question: Str) -> Str as "answer", FAILS, IO, BUILDS;
    /// Prints a question, and reads a line as a coordinate.
    AskCell = "ask_for_coordinate"(question: Str) -> Runtime as "answer", FAILS, IO;

    /// Points to nothing.
    Null = "NULL"() -> Any, BARE_NAME;
    /// Makes a piece on the heap, so that it outlives the block that declares it.
    NewPiece = "new_piece"(ty: Type, kind: Int) -> Reference as "piece", FAILS, CHANGES;
    /// Stops the program if the name has not been given a piece.
    CheckedPiece = "checked_piece"(ty: Type, piece: Reference, name: Str)
        -> Reference as "piece", FAILS;
    /// Stops the program unless the player's `type` is one that has this attribute.
    CheckedType = "checked_type"(player: Reference, attribute: Str, types: Rest)
        -> Reference as "player", FAILS, READS;
    /// Stops the program unless the player's `type` is in this attribute's list of them.
    CheckedTypeAmong =
        "checked_type_among"(player: Reference, attribute: Str, types: List, count: Int)
        -> Reference as "player", FAILS, READS;
    /// Moves a piece to another cell. In `gameLoop` the move is also noted, to be judged later.
    SetPosition = "set_position"(piece: Reference, cell: Runtime) -> Nothing, FAILS, CHANGES;
    /// Moves a piece to another row, in the same column.
    SetRow = "set_row"(piece: Reference, row: Int) -> Nothing, FAILS, CHANGES;
    /// Moves a piece to another column, in the same row.
    SetCol = "set_col"(piece: Reference, col: Int) -> Nothing, FAILS, CHANGES;
    /// Puts a piece on the grid or takes it off. A player that stops existing leaves the order.
    SetExists = "set_exists"(piece: Reference, exists: Bool) -> Nothing, FAILS, CHANGES;
    /// Notes whether a player has won. A winner leaves the order.
    SetWin = "set_win"(player: Reference, win: Bool) -> Nothing, CHANGES;

    /// Sets the size of the grid.
    MakeGrid = "make_grid"(rows: Int, cols: Int) -> Nothing, FAILS, CHANGES;
    /// Prints the grid, with every cell as wide as the widest.
    DrawGrid = "draw_grid"() -> Nothing, IO, READS;
    /// Asks for the players.
    Players = "PLAYER_LIST"() -> Int as "wanted", BARE_NAME;
    /// Asks for the items.
    Items = "ITEM_LIST"() -> Int as "wanted", BARE_NAME;
    /// Makes a list of the pieces in a cell.
    PiecesIn = "pieces_in"(cell: Runtime, wanted: Int) -> List as "pieces", FAILS, READS, BUILDS;
    /// Makes a list of the pieces in a line of cells.
    PiecesAlong = "pieces_along"(from: Runtime, to: Runtime, wanted: Int)
        -> List as "pieces", FAILS, READS, BUILDS;
    /// Picks one of the players in a cell, without making a list of them.
    PlayerIn = "player_in"(cell: Runtime, i: Int) -> Reference as "player", FAILS, READS;
    /// Picks one of the items in a cell, without making a list of them.
    ItemIn = "item_in"(cell: Runtime, i: Int) -> Reference as "item", FAILS, READS;
    /// Counts the pieces in a cell, without making a list of them.
    CountIn = "count_in"(cell: Runtime, wanted: Int) -> Int as "count", FAILS, READS;

    /// Sets who plays, and in which order.
    SetOrder = "set_player_order"(players: List) -> Nothing, FAILS, CHANGES;
    /// Makes a list of the players who are still in the order.
    Order = "copy_player_order"() -> List as "players", FAILS, READS, BUILDS;
    /// Picks one of the players who are still in the order.
    PlayerInOrder = "player_in_order"(i: Int) -> Reference as "player", FAILS, READS;
    /// Counts the players who are still in the order.
    CountPlayers = "count_players"() -> Int as "count", READS;
    /// Gives the player whose turn comes next.
    NextPlayer = "next_player"() -> Reference as "player", FAILS, CHANGES;

    /// Starts noting which pieces move.
    StartTurn = "start_turn"() -> Nothing, CHANGES;
    /// Gives the next piece whose move is to be judged. A move off the grid is undone on the way.
    NextMove = "next_move"() -> Reference as "mover", FAILS, CHANGES;
    /// Puts a piece back where it started the turn.
    UndoMove = "undo_move"(mover: Reference) -> Nothing, FAILS, CHANGES;
    /// Undoes the moves that left the grid, and accepts the others.
    AcceptMoves = "accept_moves"() -> Nothing, FAILS, CHANGES;
    /// Finds the next pair of a piece that moved and another piece in its cell.
    NextMeeting = "next_meeting"() -> Bool as "test", FAILS, CHANGES;
    /// Is the piece that was in the cell.
    Host = "meeting_host"() -> Reference as "host", BARE_NAME, READS;
    /// Is the piece that moved into the cell.
    Mover = "meeting_mover"() -> Reference as "mover", BARE_NAME, READS;
    /// Undoes the moves that have not been accepted, and sets the flag that makes every function
    /// return.
    Repeat = "repeat_turn"() -> Nothing, FAILS, CHANGES, UNWINDS;
    /// Is true while the functions return after a `repeat`.
    IsRepeating = "is_repeating"() -> Bool as "test", BARE_NAME, READS;
    /// Ends the turns, and says whether they were still going on.
    StopPlaying = "stop_playing"() -> Bool as "test", CHANGES;
    /// Prints each player who has won.
    AnnounceWinners = "announce_winners"() -> Nothing, IO, READS;
    /// Ends the program from wherever it is.
    Exit = "exit_game"() -> Nothing, FAILS, UNWINDS;

    /// Says whether enough pieces have been made to look for those that nothing can reach.
    StartReclaiming = "start_reclaiming"() -> Bool as "test", CHANGES;
    /// Notes that a piece can still be reached.
    KeepPiece = "keep_piece"(piece: Reference) -> Nothing, CHANGES;
    /// Notes that the pieces in a list can still be reached.
    KeepPiecesIn = "keep_pieces_in"(list: List) -> Nothing, CHANGES;
    /// Gives a reached piece whose attributes have not been looked at yet.
    NextKept = "next_kept_piece"() -> Reference as "piece", CHANGES;
    /// Gives the next piece that nothing can reach.
    NextLost = "next_lost_piece"() -> Reference as "piece", CHANGES;
    /// Frees the pieces that nothing can reach.
    FreeLost = "free_lost_pieces"() -> Nothing, CHANGES;

    /// Says that a list's items need no care.
    HoldsValues = "HOLDS_VALUES"() -> Int as "holds", BARE_NAME;
    /// Says that a list owns strings.
    HoldsStrings = "HOLDS_STRINGS"() -> Int as "holds", BARE_NAME;
    /// Says that a list's items are pieces.
    HoldsPieces = "HOLDS_PIECES"() -> Int as "holds", BARE_NAME;
    /// Says that a list owns other lists.
    HoldsLists = "HOLDS_LISTS"() -> Int as "holds", BARE_NAME;
    /// Makes an array of zeros on the heap, so that other names can share it.
    NewList = "new_list"(ty: Type, holds: Int, length: Int) -> List as "list", FAILS, BUILDS;
    /// Makes an array of these values on the heap, so that other names can share it.
    ListOf = "list_of"(ty: Type, holds: Int, length: Int, items: Rest)
        -> List as "list", FAILS, BUILDS, STORES;
    /// Makes an array of arrays, each a copy of one row.
    ListOfRows = "list_of_rows"(length: Int, row: List) -> List as "rows", FAILS, BUILDS;
    /// Copies the items of one array into another.
    Fill = "fill_list"(list: List, from: List) -> List as "list", FAILS, CHANGES, PASSES_ON;
    /// Copies the rows of one array into those of another.
    FillRows = "fill_rows"(list: List, from: List, depth: Int)
        -> List as "rows", FAILS, CHANGES, PASSES_ON;
    /// Copies items into a row that the array was declared with, or else makes the row a name.
    AssignRow = "assign_row"(rows: List, i: Int, from: List) -> Nothing, FAILS, CHANGES;
    /// Gives the number of items, which is kept just before the first of them.
    ListLength = "list_length"(list: List) -> Int as "length";
    /// Stops the program unless the array has an item at this index.
    CheckedItem = "checked_item"(list: List, i: Int, name: Str) -> Int as "index", FAILS;
    /// Stops the program unless the array has this many items.
    CheckedLength = "checked_length"(list: List, length: Int) -> List as "list", FAILS, PASSES_ON;
    /// Stops the program unless each of the array's rows has this many items.
    CheckedRows = "checked_rows"(list: List, depth: Int, length: Int)
        -> List as "rows", FAILS, READS, PASSES_ON;
}
