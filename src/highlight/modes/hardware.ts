/** Assembly, and the languages that describe circuits. */

import type { Rule } from "../line-mode.ts";
import { CALL, type Clue, code } from "./parts/code.ts";
import {
  C_COMMENTS,
  DASHES,
  DOUBLE_QUOTED,
  lineComment,
  RAW_QUOTED,
  SEMICOLON,
  SLASH_STAR,
  shortString,
} from "./parts/spans.ts";

const LABEL: Rule = [/(?<=^\s*)[\w.$@]{1,200}:/, "definition"];
const MNEMONIC: Clue = [/(?<=(?:^|[:;])\s*)/y, "keyword"];

/** The mark of a comment depends on the processor, and `#` also starts a number on some. */
const asm = code({
  syntax: [
    ...C_COMMENTS,
    [/#(?<=^\s*#)\s*(?:define|elif|else|endif|error|if|ifdef|ifndef|include|undef)\b/, "meta"],
    lineComment(/#(?<=^\s*#)|[#@](?=\s|$)|;(?<=^\s*;)/),
    DOUBLE_QUOTED,
    [/'\\?.'?/, "string"],
    LABEL,
    [/\.(?<![\w)]\.)[A-Za-z_]\w*/, "meta"],
    [/[%$][a-z]\w*/i, "property"],
  ],
  name: /[A-Za-z_][\w.]*/,
  clues: [MNEMONIC],
});

const nasm = code({
  syntax: [
    SEMICOLON,
    RAW_QUOTED,
    LABEL,
    [/%+\w+/, "meta"],
    [/(?:[er]?(?:[abcd]x|[sd]i|[sbi]p)|[abcd][lh]|r\d\d?[bwd]?|[xyz]mm\d\d?|[cdefgs]s)\b/i, "property"],
  ],
  ignoresCase: true,
  keyword: "db dd dq dw equ resb resd resq resw times",
  type: "byte dword ptr qword word",
  clues: [MNEMONIC],
});

const llvm = code({
  syntax: [
    SEMICOLON,
    shortString(/c?"/),
    LABEL,
    [/@[\w.$-]+/, "function"],
    [/%[\w.$-]+/, "property"],
    [/[!#][\w.]+/, "meta"],
    [/i\d+\b/, "type"],
  ],
  keyword: "align constant external global inbounds internal label nsw nuw private to unnamed_addr",
  type: "double float half metadata ptr void",
  constant: "true false null poison undef zeroinitializer",
  clues: [[/(?<=(?:^|= |tail )\s*)/y, "keyword"]],
});

const verilog = code({
  syntax: [
    ...C_COMMENTS,
    DOUBLE_QUOTED,
    [/\d*'s?[bodh][\da-fxz?_]+|'[01xz]\b/i, "number"],
    [/`\w+/, "meta"],
    [/\$\w+/, "function"],
  ],
  defining: "class interface module package program task",
  keyword: `always always_comb always_ff always_latch and assert assign automatic begin case casex casez default disable
    else end endcase endclass endfunction endgenerate endinterface endmodule endpackage endproperty endtask enum extends
    for foreach forever fork function generate genvar if import initial inout input join localparam modport negedge not
    or output packed parameter posedge property rand repeat return struct typedef unique virtual wait while`,
  type: "bit byte event int integer logic longint real reg shortint signed string time tri unsigned void wire",
});

const vhdl = code({
  syntax: [DASHES, SLASH_STAR, shortString(/[box]?"/i), [/'(?<![\w)]').'/, "string"], [/'\w+/, "meta"]],
  ignoresCase: true,
  defining: "architecture component entity function package procedure subtype type",
  keyword: `abs after alias all and array assert attribute begin block body buffer case configuration constant downto else
    elsif end exit file for generate generic if impure in inout is library loop map mod nand next nor not null of on open
    or others out port process range record rem report return select severity signal sll srl then to until use variable
    wait when while with xnor xor`,
  type: `bit bit_vector boolean character integer natural positive real signed std_logic std_logic_vector std_ulogic
    string time unsigned`,
  constant: "true false",
  clues: [CALL],
});

export const modes = { asm, nasm, llvm, verilog, vhdl };
