//! For board games: pieces on a grid, the steps of a turn, and lists that several names share.

routines! { Board:
    /// Makes a coordinate, which is a struct of a row and a column.
    Cell = "cell_at" -> "cell";
    /// Picks a coordinate's row.
    Row = "row" -> "row", MEMBER;
    /// Picks a coordinate's column.
    Col = "col" -> "col", MEMBER;
    /// Compares two coordinates, since C has no `==` for structs.
    IsSameCell = "is_same_cell" -> "test";
    /// Gives a coordinate as text.
    CellText = "coordinate_text" -> "text";
    /// Gives a number as text, with three decimals.
    FloatText = "decimals_text" -> "text";
    /// Counts the characters in a string.
    TextLength = "count_letters" -> "length";
    /// Picks a random whole number, with both ends included.
    RandomInt = "random_int" -> "rolled", FAILS, RANDOM, BETWEEN;
    /// Picks a random number, at least the first and below the second.
    RandomFloat = "random_between" -> "luck", FAILS, RANDOM;

    /// Prints a question, and reads a line as a whole number.
    AskInt = "ask_for_int" -> "answer", FAILS, IO;
    /// Prints a question, and reads a line as a number.
    AskFloat = "ask_for_float" -> "answer", FAILS, IO;
    /// Prints a question, and reads a line as `true` or `false`.
    AskBool = "ask_for_boolean" -> "answer", FAILS, IO;
    /// Prints a question, and reads a line as text.
    AskStr = "ask_for_string" -> "answer", FAILS, IO, BUILDS;
    /// Prints a question, and reads a line as a coordinate.
    AskCell = "ask_for_coordinate" -> "answer", FAILS, IO;

    /// Points to nothing.
    Nothing = "NULL" -> "nothing", CONSTANT;
    /// Makes a piece on the heap, so that it outlives the block that declares it.
    NewPiece = "new_piece" -> "piece", FAILS, CHANGES;
    /// Stops the program if the name has not been given a piece.
    CheckedPiece = "checked_piece" -> "piece", FAILS;
    /// Stops the program unless the player's `type` is one that has this attribute.
    CheckedType = "checked_type" -> "player", FAILS, READS;
    /// Stops the program unless the player's `type` is in this attribute's list of them.
    CheckedTypeAmong = "checked_type_among" -> "player", FAILS, READS;
    /// Moves a piece to another cell. In `gameLoop` the move is also noted, to be judged later.
    SetPosition = "set_position" -> "nothing", FAILS, CHANGES;
    /// Moves a piece to another row, in the same column.
    SetRow = "set_row" -> "nothing", FAILS, CHANGES;
    /// Moves a piece to another column, in the same row.
    SetCol = "set_col" -> "nothing", FAILS, CHANGES;
    /// Puts a piece on the grid or takes it off. A player that stops existing leaves the order.
    SetExists = "set_exists" -> "nothing", FAILS, CHANGES;
    /// Notes whether a player has won. A winner leaves the order.
    SetWin = "set_win" -> "nothing", CHANGES;

    /// Sets the size of the grid.
    MakeGrid = "make_grid" -> "nothing", FAILS, CHANGES;
    /// Prints the grid, with every cell as wide as the widest.
    DrawGrid = "draw_grid" -> "nothing", IO, READS;
    /// Asks for the players.
    Players = "PLAYER_LIST" -> "wanted", CONSTANT;
    /// Asks for the items.
    Items = "ITEM_LIST" -> "wanted", CONSTANT;
    /// Makes a list of the pieces in a cell.
    PiecesIn = "pieces_in" -> "pieces", FAILS, READS, BUILDS;
    /// Makes a list of the pieces in a line of cells.
    PiecesAlong = "pieces_along" -> "pieces", FAILS, READS, BUILDS;
    /// Picks one of the players in a cell, without making a list of them.
    PlayerIn = "player_in" -> "player", FAILS, READS;
    /// Picks one of the items in a cell, without making a list of them.
    ItemIn = "item_in" -> "item", FAILS, READS;
    /// Counts the pieces in a cell, without making a list of them.
    CountIn = "count_in" -> "count", FAILS, READS;

    /// Sets who plays, and in which order.
    SetOrder = "set_player_order" -> "nothing", FAILS, CHANGES;
    /// Makes a list of the players who are still in the order.
    Order = "copy_player_order" -> "players", FAILS, READS, BUILDS;
    /// Picks one of the players who are still in the order.
    PlayerInOrder = "player_in_order" -> "player", FAILS, READS;
    /// Counts the players who are still in the order.
    CountPlayers = "count_players" -> "count", READS;
    /// Gives the player whose turn comes next.
    NextPlayer = "next_player" -> "player", FAILS, CHANGES;

    /// Starts noting which pieces move.
    StartTurn = "start_turn" -> "nothing", CHANGES;
    /// Gives the next piece whose move is to be judged. A move off the grid is undone on the way.
    NextMove = "next_move" -> "mover", FAILS, CHANGES;
    /// Puts a piece back where it started the turn.
    UndoMove = "undo_move" -> "nothing", FAILS, CHANGES;
    /// Undoes the moves that left the grid, and accepts the others.
    AcceptMoves = "accept_moves" -> "nothing", FAILS, CHANGES;
    /// Finds the next pair of a piece that moved and another piece in its cell.
    NextMeeting = "next_meeting" -> "test", FAILS, CHANGES;
    /// Is the piece that was in the cell.
    Host = "meeting_host" -> "host", CONSTANT, READS;
    /// Is the piece that moved into the cell.
    Mover = "meeting_mover" -> "mover", CONSTANT, READS;
    /// Undoes the moves that have not been accepted, and sets the flag that makes every function
    /// return.
    Repeat = "repeat_turn" -> "nothing", FAILS, CHANGES, UNWINDS;
    /// Is true while the functions return after a `repeat`.
    IsRepeating = "is_repeating" -> "test", CONSTANT, READS;
    /// Ends the turns, and says whether they were still going on.
    StopPlaying = "stop_playing" -> "test", CHANGES;
    /// Prints each player who has won.
    AnnounceWinners = "announce_winners" -> "nothing", IO, READS;
    /// Ends the program from wherever it is.
    Exit = "exit_game" -> "nothing", FAILS, UNWINDS;

    /// Says whether enough pieces have been made to look for those that nothing can reach.
    StartReclaiming = "start_reclaiming" -> "test", CHANGES;
    /// Notes that a piece can still be reached.
    KeepPiece = "keep_piece" -> "nothing", CHANGES;
    /// Notes that the pieces in a list can still be reached.
    KeepPiecesIn = "keep_pieces_in" -> "nothing", CHANGES;
    /// Gives a reached piece whose attributes have not been looked at yet.
    NextKept = "next_kept_piece" -> "piece", CHANGES;
    /// Gives the next piece that nothing can reach.
    NextLost = "next_lost_piece" -> "piece", CHANGES;
    /// Frees the pieces that nothing can reach.
    FreeLost = "free_lost_pieces" -> "nothing", CHANGES;

    /// Says that a list's items need no care.
    HoldsValues = "HOLDS_VALUES" -> "holds", CONSTANT;
    /// Says that a list owns strings.
    HoldsStrings = "HOLDS_STRINGS" -> "holds", CONSTANT;
    /// Says that a list's items are pieces.
    HoldsPieces = "HOLDS_PIECES" -> "holds", CONSTANT;
    /// Says that a list owns other lists.
    HoldsLists = "HOLDS_LISTS" -> "holds", CONSTANT;
    /// Makes an array of zeros on the heap, so that other names can share it.
    NewList = "new_list" -> "list", FAILS, BUILDS;
    /// Makes an array of these values on the heap, so that other names can share it.
    ListOf = "list_of" -> "list", FAILS, BUILDS, STORES;
    /// Makes an array of arrays, each a copy of one row.
    ListOfRows = "list_of_rows" -> "rows", FAILS, BUILDS;
    /// Copies the items of one array into another.
    Fill = "fill_list" -> "list", FAILS, CHANGES, PASSES_ON;
    /// Copies the rows of one array into those of another.
    FillRows = "fill_rows" -> "rows", FAILS, CHANGES, PASSES_ON;
    /// Copies items into a row that the array was declared with, or else makes the row a name.
    AssignRow = "assign_row" -> "nothing", FAILS, CHANGES;
    /// Gives the number of items, which is kept just before the first of them.
    ListLength = "list_length" -> "length";
    /// Stops the program unless the array has an item at this index.
    CheckedItem = "checked_item" -> "index", FAILS;
    /// Stops the program unless the array has this many items.
    CheckedLength = "checked_length" -> "list", FAILS, PASSES_ON;
    /// Stops the program unless each of the array's rows has this many items.
    CheckedRows = "checked_rows" -> "rows", FAILS, READS, PASSES_ON;
}
