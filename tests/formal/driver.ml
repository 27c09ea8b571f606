(* Answers each line of input, a JSON list [function, n, arguments...], with a line of JSON. *)
open Extracted

let rec to_int = function O -> 0 | S k -> 1 + to_int k
let rec of_int k = if k = 0 then O else S (of_int (k - 1))

let parse line =
  let at = ref 0 in
  let rec value () =
    if line.[!at] = '[' then (incr at; Items (rest ())) else Number (of_int (digits 0))
  and digits k =
    match line.[!at] with
    | '0' .. '9' as c -> incr at; digits (10 * k + Char.code c - Char.code '0')
    | _ -> k
  and rest () =
    match line.[!at] with
    | ']' -> incr at; []
    | ',' | ' ' -> incr at; rest ()
    | _ -> let first = value () in first :: rest ()
  in
  value ()

let rec text = function
  | Number k -> string_of_int (to_int k)
  | Negative k -> string_of_int (- (to_int k))
  | Items s -> "[" ^ String.concat "," (Stdlib.List.map text s) ^ "]"

let () =
  try
    while true do
      print_string (text (respond (parse (input_line stdin))) ^ "\n")
    done
  with End_of_file -> ()
