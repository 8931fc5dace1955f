/** This table lists every language. Nothing here loads a tokenizer or a grammar until a text needs it. */

import { TRAITS } from "./language-traits.ts";
import type { Language } from "./languages.ts";
import type { LineMode } from "./line-mode.ts";

const TAB = "\t";
const TWO = "  ";
const FOUR = "    ";

const SLASHES = ["//"] as const;
const STARS = ["/*", "*/"] as const;
const HASH = ["#"] as const;
const DASHES = ["--"] as const;
const SEMICOLON = [";"] as const;
const PERCENT = ["%"] as const;
const MARKUP = ["<!--", "-->"] as const;

type Row<Id> = readonly [
  id: Id,
  name: string,
  indent: string,
  comment: Language["comment"],
  patterns: string,
];

/** The languages of a family have their modes in one module. */
function family<Id extends string>(
  load: () => Promise<{ modes: Record<Id, LineMode> }>,
  rows: readonly Row<NoInfer<Id>>[],
): Language[] {
  return rows.map((row) => ({
    id: row[0],
    name: row[1],
    indent: row[2],
    comment: row[3],
    patterns: row[4],
    loadMode: async () => (await load()).modes[row[0]],
    ...TRAITS[row[0]],
  }));
}

export const PLAIN_TEXT: Language = {
  id: "text",
  name: "Plain text",
  indent: TAB,
  patterns: "*.txt =plain =plaintext",
};

// biome-ignore format: a table, with a line for each language
export const LANGUAGES: readonly Language[] = [
  PLAIN_TEXT,
  ...family(() => import("./modes/c.ts"), [
    ["c", "C", FOUR, SLASHES, "*.c *.h"],
    ["cpp", "C++", FOUR, SLASHES,
      "*.cpp *.cc *.cxx *.c++ *.hpp *.hh *.hxx *.ino *.cu *.cuh *.ipp *.tcc *.inl *.cppm"],
    ["objective-c", "Objective-C", FOUR, SLASHES, "*.m =objc"],
    ["objective-cpp", "Objective-C++", FOUR, SLASHES, "*.mm"],
    ["glsl", "GLSL", FOUR, SLASHES, "*.glsl *.vert *.frag"],
    ["hlsl", "HLSL", FOUR, SLASHES, "*.hlsl *.hlsli *.fx"],
    ["yacc", "Yacc", FOUR, STARS, "*.y *.yy =bison"],
    ["devicetree", "Device tree", TAB, SLASHES, "*.dts *.dtsi *.dtso"],
    ["linker-script", "Linker script", TWO, STARS, "*.ld *.lds"],
  ]),
  ...family(() => import("./modes/systems.ts"), [
    ["rust", "Rust", FOUR, SLASHES, "*.rs"],
    ["go", "Go", TAB, SLASHES, "*.go =golang"],
    ["swift", "Swift", FOUR, SLASHES, "*.swift #!swift"],
    ["d", "D", FOUR, SLASHES, "*.d"],
    ["zig", "Zig", FOUR, SLASHES, "*.zig *.zon"],
    ["odin", "Odin", TAB, SLASHES, "*.odin"],
    ["hare", "Hare", TAB, SLASHES, "*.ha"],
    ["solidity", "Solidity", FOUR, SLASHES, "*.sol"],
    ["wgsl", "WGSL", FOUR, SLASHES, "*.wgsl"],
  ]),
  ...family(() => import("./modes/managed.ts"), [
    ["java", "Java", FOUR, SLASHES, "*.java"],
    ["groovy", "Groovy", FOUR, SLASHES, "*.groovy *.gradle jenkinsfile #!groovy"],
    ["kotlin", "Kotlin", FOUR, SLASHES, "*.kt *.kts"],
    ["scala", "Scala", TWO, SLASHES, "*.scala *.sbt"],
    ["csharp", "C#", FOUR, SLASHES, "*.cs"],
    ["vala", "Vala", FOUR, SLASHES, "*.vala *.vapi"],
    ["dart", "Dart", TWO, SLASHES, "*.dart"],
    ["haxe", "Haxe", FOUR, SLASHES, "*.hx"],
  ]),
  ...family(() => import("./modes/javascript.ts"), [
    ["javascript", "JavaScript", TWO, SLASHES, "*.js *.mjs *.cjs #!node #!nodejs #!bun =js2"],
    ["jsx", "JSX", TWO, SLASHES, "*.jsx"],
    ["typescript", "TypeScript", TWO, SLASHES, "*.ts *.mts *.cts #!deno #!tsx #!ts-node"],
    ["tsx", "TSX", TWO, SLASHES, "*.tsx"],
    ["qml", "QML", FOUR, SLASHES, "*.qml"],
    ["coffeescript", "CoffeeScript", TWO, HASH, "*.coffee"],
  ]),
  ...family(() => import("./modes/python.ts"), [
    ["python", "Python", FOUR, HASH,
      "*.py *.pyi *.pyw *.bzl sconstruct #!python #!pypy =python3 *.wsgi sconscript *.gyp *.gypi"],
    ["cython", "Cython", FOUR, HASH, "*.pyx *.pxd"],
    ["mojo", "Mojo", FOUR, HASH, "*.mojo"],
    ["starlark", "Starlark", FOUR, HASH, "*.star *.bazel tiltfile"],
    ["meson", "Meson", TWO, HASH, "meson.build meson.options meson_options.txt"],
    ["gdscript", "GDScript", TAB, HASH, "*.gd"],
    ["nim", "Nim", TWO, HASH, "*.nim *.nims *.nimble"],
    ["julia", "Julia", FOUR, HASH, "*.jl #!julia"],
  ]),
  ...family(() => import("./modes/shell.ts"), [
    ["shell", "Shell", TWO, HASH,
      "*.sh *.bash *.zsh *.ksh .bashrc .bash_profile .bash_aliases .bash_logout bash.bashrc .profile " +
      "etc/profile .zshrc .zshenv .zprofile .envrc pkgbuild #!sh #!bash #!zsh #!dash #!ksh #!ash *.bats " +
      "*.ebuild apkbuild .bash_login .kshrc .zlogin .zlogout .xinitrc .xprofile .xsession zsh/* " +
      "bash_completion.d/* profile.d/* xsession.d/* #!mksh #!openrc-run =shell-script"],
  ]),
  ...family(() => import("./modes/perl.ts"), [
    ["perl", "Perl", FOUR, HASH, "*.pl *.pm #!perl *.t *.psgi cpanfile =cperl"],
    ["raku", "Raku", FOUR, HASH, "*.raku *.rakumod *.rakutest *.p6 #!raku #!rakudo"],
  ]),
  ...family(() => import("./modes/ruby.ts"), [
    ["ruby", "Ruby", TWO, HASH,
      "*.rb *.rake *.gemspec gemfile rakefile vagrantfile #!ruby *.ru brewfile podfile .irbrc"],
    ["crystal", "Crystal", TWO, HASH, "*.cr #!crystal"],
    ["elixir", "Elixir", TWO, HASH, "*.ex *.exs #!elixir"],
  ]),
  ...family(() => import("./modes/php.ts"), [
    ["php", "PHP", FOUR, SLASHES, "*.php *.phtml #!php"],
  ]),
  ...family(() => import("./modes/sql.ts"), [
    ["sql", "SQL", TWO, DASHES, "*.sql =postgresql *.psql *.ddl .psqlrc .sqliterc =mysql =plsql"],
  ]),
  ...family(() => import("./modes/scripts.ts"), [
    ["lua", "Lua", TWO, DASHES, "*.lua #!lua #!luajit"],
    ["tcl", "Tcl", FOUR, HASH, "*.tcl #!tclsh #!wish #!expect"],
    ["awk", "awk", FOUR, HASH, "*.awk #!awk #!gawk #!mawk #!nawk"],
    ["sed", "sed", TWO, HASH, "*.sed #!sed"],
    ["fish", "fish", FOUR, HASH, "*.fish #!fish"],
    ["csh", "C shell", FOUR, HASH, "*.csh *.tcsh *.cshrc .tcshrc #!csh #!tcsh"],
    ["nushell", "Nushell", TWO, HASH, "*.nu #!nu"],
    ["powershell", "PowerShell", FOUR, HASH, "*.ps1 *.psm1 *.psd1 #!pwsh"],
    ["batch", "Batch", FOUR, ["REM"], "*.bat *.cmd =dosbatch"],
    ["vim", "Vim script", TWO, ['"'],
      "*.vim *.vimrc vimrc vimrc.* gvimrc _vimrc .gvimrc .exrc =viml =vimscript"],
    ["applescript", "AppleScript", TAB, DASHES, "*.applescript #!osascript"],
    ["autohotkey", "AutoHotkey", FOUR, SEMICOLON, "*.ahk"],
    ["jq", "jq", TWO, HASH, "*.jq #!jq"],
  ]),
  ...family(() => import("./modes/functional.ts"), [
    ["haskell", "Haskell", TWO, DASHES, "*.hs #!runghc #!runhaskell"],
    ["elm", "Elm", FOUR, DASHES, "*.elm"],
    ["purescript", "PureScript", TWO, DASHES, "*.purs"],
    ["idris", "Idris", TWO, DASHES, "*.idr"],
    ["agda", "Agda", TWO, DASHES, "*.agda"],
    ["lean", "Lean", TWO, DASHES, "*.lean"],
    ["ocaml", "OCaml", TWO, ["(*", "*)"], "*.ml *.mli #!ocaml"],
    ["fsharp", "F#", FOUR, SLASHES, "*.fs *.fsi *.fsx"],
    ["sml", "Standard ML", TWO, ["(*", "*)"], "*.sml"],
    ["rescript", "ReScript", TWO, SLASHES, "*.res *.resi"],
    ["gleam", "Gleam", TWO, SLASHES, "*.gleam"],
    ["erlang", "Erlang", FOUR, PERCENT, "*.erl *.hrl #!escript"],
    ["prolog", "Prolog", FOUR, PERCENT, "*.prolog *.plt #!swipl"],
  ]),
  ...family(() => import("./modes/lisp.ts"), [
    ["lisp", "Lisp", TWO, SEMICOLON,
      "*.lisp *.cl *.el .emacs #!sbcl *.asd *.lsp =emacs-lisp =elisp =common-lisp"],
    ["scheme", "Scheme", TWO, SEMICOLON, "*.scm *.ss *.rkt #!guile #!racket"],
    ["clojure", "Clojure", TWO, SEMICOLON, "*.clj *.cljs *.cljc *.edn #!bb =bb"],
    ["fennel", "Fennel", TWO, SEMICOLON, "*.fnl #!fennel"],
    ["janet", "Janet", TWO, HASH, "*.janet #!janet"],
    ["hy", "Hy", TWO, SEMICOLON, "*.hy #!hy"],
    ["wat", "WebAssembly", TWO, [";;"], "*.wat *.wast"],
  ]),
  ...family(() => import("./modes/classic.ts"), [
    ["fortran", "Fortran", TWO, ["!"], "*.f *.f90 *.f95 *.f03 *.for *.f77 *.f08"],
    ["pascal", "Pascal", TWO, SLASHES, "*.pas *.dpr"],
    ["ada", "Ada", "   ", DASHES, "*.adb *.ads *.gpr"],
    ["cobol", "COBOL", FOUR, ["*>"], "*.cob *.cbl *.cpy"],
    ["visual-basic", "Visual Basic", FOUR, ["'"], "*.vb *.vbs *.bas *.vba"],
    ["smalltalk", "Smalltalk", FOUR, ['"', '"'], "*.st #!gst"],
    ["forth", "Forth", TWO, ["\\"], "*.4th *.fth *.forth #!gforth"],
    ["postscript", "PostScript", TWO, PERCENT, "*.ps *.eps"],
  ]),
  ...family(() => import("./modes/science.ts"), [
    ["r", "R", TWO, HASH, "*.r .rprofile #!rscript"],
    ["octave", "Octave", TWO, PERCENT, ".octaverc #!octave =matlab"],
    ["gnuplot", "gnuplot", FOUR, HASH, "*.gp *.gnuplot #!gnuplot"],
    ["openscad", "OpenSCAD", FOUR, SLASHES, "*.scad"],
    ["dot", "Graphviz", FOUR, SLASHES, "*.dot *.gv"],
    ["mermaid", "Mermaid", FOUR, ["%%"], "*.mmd *.mermaid"],
    ["plantuml", "PlantUML", TWO, ["'"], "*.puml *.plantuml"],
  ]),
  ...family(() => import("./modes/hardware.ts"), [
    ["asm", "Assembly", TAB, HASH, "*.s"],
    ["nasm", "NASM", FOUR, SEMICOLON, "*.asm *.nasm"],
    ["llvm", "LLVM IR", TWO, SEMICOLON, "*.ll"],
    ["verilog", "Verilog", TWO, SLASHES, "*.v *.sv *.svh"],
    ["vhdl", "VHDL", TWO, DASHES, "*.vhd *.vhdl"],
  ]),
  ...family(() => import("./modes/html.ts"), [
    ["html", "HTML", TWO, MARKUP, "*.html *.htm *.xhtml *.vue *.svelte"],
    ["xml", "XML", TWO, MARKUP,
      "*.xml *.svg *.xsd *.xsl *.xslt *.plist *.rss *.csproj *.xaml *.wsdl *.gpx *.kml *.atom *.vcxproj " +
      "=nxml"],
    ["dtd", "DTD", TWO, MARKUP, "*.dtd *.ent"],
    ["jinja", "Jinja", TWO, ["{#", "#}"], "*.j2 *.jinja *.jinja2 *.njk"],
    ["twig", "Twig", FOUR, ["{#", "#}"], "*.twig"],
    ["liquid", "Liquid", TWO, ["{% comment %}", "{% endcomment %}"], "*.liquid"],
    ["handlebars", "Handlebars", TWO, ["{{!--", "--}}"], "*.hbs *.handlebars *.mustache"],
    ["go-template", "Go template", TWO, ["{{/*", "*/}}"], "*.gotmpl *.gohtml"],
    ["erb", "ERB", TWO, MARKUP, "*.erb *.rhtml =eruby"],
    ["ejs", "EJS", TWO, MARKUP, "*.ejs"],
    ["astro", "Astro", TWO, MARKUP, "*.astro"],
    ["pug", "Pug", TWO, ["//-"], "*.pug *.jade"],
    ["haml", "Haml", TWO, ["-#"], "*.haml"],
  ]),
  ...family(() => import("./modes/css.ts"), [
    ["css", "CSS", TWO, STARS, "*.css"],
    ["scss", "SCSS", TWO, SLASHES, "*.scss"],
    ["less", "Less", TWO, SLASHES, "*.less"],
    ["sass", "Sass", TWO, SLASHES, "*.sass"],
    ["stylus", "Stylus", TWO, SLASHES, "*.styl"],
  ]),
  ...family(() => import("./modes/markdown.ts"), [
    ["markdown", "Markdown", TWO, MARKUP, "*.md *.markdown *.mdx"],
  ]),
  ...family(() => import("./modes/documents.ts"), [
    ["latex", "LaTeX", TWO, PERCENT, "*.tex *.sty *.cls *.ltx *.dtx =plaintex"],
    ["bibtex", "BibTeX", TWO, PERCENT, "*.bib"],
    ["rst", "reStructuredText", "   ", [".."], "*.rst"],
    ["asciidoc", "AsciiDoc", TWO, SLASHES, "*.adoc *.asciidoc"],
    ["org", "Org", TWO, HASH, "*.org"],
    ["typst", "Typst", TWO, SLASHES, "*.typ"],
    ["roff", "roff", TAB, ['.\\"'], "*.man *.roff *.tmac =nroff =groff =troff"],
    ["texinfo", "Texinfo", TWO, ["@c"], "*.texi *.texinfo"],
    ["pod", "POD", FOUR, undefined, "*.pod"],
    ["gettext", "gettext", TWO, HASH, "*.po *.pot"],
    ["mail", "Mail", TAB, undefined, "*.eml *.mbox"],
    ["http", "HTTP requests", TWO, HASH, "*.http"],
    ["pem", "PEM", TAB, HASH, "*.pem *.crt *.csr"],
    ["icalendar", "iCalendar", " ", undefined, "*.ics *.vcf"],
    ["subtitles", "Subtitles", TAB, undefined, "*.srt *.vtt"],
  ]),
  ...family(() => import("./modes/config.ts"), [
    ["json", "JSON", TWO, undefined,
      "*.json *.ipynb *.geojson *.webmanifest composer.lock flake.lock *.jsonld *.har *.tfstate"],
    ["jsonc", "JSON with comments", TWO, SLASHES, "*.jsonc *.json5 tsconfig.json jsconfig.json .eslintrc"],
    ["jsonl", "JSON Lines", TWO, undefined, "*.jsonl *.ndjson"],
    ["toml", "TOML", TWO, HASH, "*.toml cargo.lock poetry.lock uv.lock pipfile"],
    ["ini", "INI", TAB, HASH,
      "*.ini *.cfg *.properties *.desktop *.service *.socket *.timer *.env .env.* .editorconfig .npmrc " +
      ".gitconfig .gitmodules .git/config git/config *.cnf *.mount *.automount *.swap *.target *.path " +
      "*.slice *.network *.netdev *.link *.nspawn *.container *.repo *.nmconnection .pylintrc .flake8 " +
      ".hgrc gitconfig =dosini =systemd"],
    ["conf", "Configuration", TAB, HASH,
      "*.conf .ssh/config ssh_config sshd_config etc/hosts fstab crontab sudoers .inputrc " +
      "requirements.txt go.mod crontab.* .netrc .screenrc .nanorc .wgetrc .curlrc .muttrc known_hosts " +
      "authorized_keys =conf-unix =conf-space =sudoers =crontab =sshconfig =sshdconfig =tmux"],
  ]),
  ...family(() => import("./modes/yaml.ts"), [
    ["yaml", "YAML", TWO, HASH, "*.yaml *.yml .clang-format .clang-tidy *.cff .clangd .gemrc"],
  ]),
  ...family(() => import("./modes/tables.ts"), [
    ["csv", "CSV", TAB, undefined, "*.csv"],
    ["tsv", "TSV", TAB, undefined, "*.tsv *.tab"],
  ]),
  ...family(() => import("./modes/log.ts"), [
    ["log", "Log", TAB, undefined, "*.log"],
  ]),
  ...family(() => import("./modes/git.ts"), [
    ["git-commit", "Git commit", TAB, HASH, "commit_editmsg merge_msg tag_editmsg squash_msg notes_editmsg"],
    ["git-rebase", "Git rebase", TAB, HASH, "git-rebase-todo"],
    ["ignore", "Ignore list", TAB, HASH,
      "*.gitignore .dockerignore .npmignore .ignore .gitattributes info/exclude codeowners .hgignore " +
      ".prettierignore .eslintignore"],
    ["diff", "Diff", TAB, undefined, "*.diff *.patch *.rej"],
  ]),
  ...family(() => import("./modes/makefile.ts"), [
    ["makefile", "Makefile", TAB, HASH,
      "makefile makefile.* gnumakefile *.mk *.mak #!make kbuild =makefile-gmake =automake"],
  ]),
  ...family(() => import("./modes/build.ts"), [
    ["cmake", "CMake", TWO, HASH, "*.cmake cmakelists.txt"],
    ["dockerfile", "Dockerfile", FOUR, HASH, "dockerfile dockerfile.* containerfile *.dockerfile =docker"],
    ["m4", "M4", TWO, ["dnl"], "*.m4 *.mc configure.ac =autoconf"],
    ["ninja", "Ninja", TWO, HASH, "*.ninja"],
    ["just", "Just", FOUR, HASH, "justfile *.justfile *.just #!just"],
    ["gn", "GN", TWO, HASH, "*.gn *.gni"],
    ["kconfig", "Kconfig", TAB, HASH, "kconfig kconfig.*"],
    ["bitbake", "BitBake", FOUR, HASH, "*.bb *.bbappend *.bbclass"],
    ["qmake", "qmake", FOUR, HASH, "*.pro *.pri"],
    ["nsis", "NSIS", TWO, SEMICOLON, "*.nsi *.nsh"],
    ["rpm-spec", "RPM spec", TAB, HASH, "*.spec"],
    ["gherkin", "Gherkin", TWO, HASH, "*.feature"],
  ]),
  ...family(() => import("./modes/declarative.ts"), [
    ["terraform", "Terraform", TWO, HASH, "*.tf *.tfvars *.hcl *.nomad"],
    ["nix", "Nix", TWO, HASH, "*.nix"],
    ["dhall", "Dhall", TWO, DASHES, "*.dhall"],
    ["jsonnet", "Jsonnet", TWO, SLASHES, "*.jsonnet *.libsonnet"],
    ["cue", "CUE", TAB, SLASHES, "*.cue"],
    ["pkl", "Pkl", TWO, SLASHES, "*.pkl"],
    ["bicep", "Bicep", TWO, SLASHES, "*.bicep"],
    ["rego", "Rego", TAB, HASH, "*.rego"],
    ["puppet", "Puppet", TWO, HASH, "*.pp"],
    ["kdl", "KDL", FOUR, SLASHES, "*.kdl"],
    ["ron", "RON", FOUR, SLASHES, "*.ron"],
  ]),
  ...family(() => import("./modes/schemas.ts"), [
    ["protobuf", "Protocol Buffers", TWO, SLASHES, "*.proto"],
    ["thrift", "Thrift", TWO, SLASHES, "*.thrift"],
    ["capnp", "Cap'n Proto", TWO, HASH, "*.capnp"],
    ["graphql", "GraphQL", TWO, HASH, "*.graphql *.graphqls *.gql"],
    ["prisma", "Prisma", TWO, SLASHES, "*.prisma"],
    ["turtle", "Turtle", FOUR, HASH, "*.ttl *.nt *.trig"],
    ["sparql", "SPARQL", TWO, HASH, "*.rq *.sparql"],
    ["cypher", "Cypher", TWO, SLASHES, "*.cypher"],
  ]),
  ...family(() => import("./modes/servers.ts"), [
    ["nginx", "nginx", FOUR, HASH,
      "nginx.conf *.nginx nginx.* fastcgi_params proxy_params scgi_params uwsgi_params nginx/**"],
    ["apache", "Apache", FOUR, HASH, ".htaccess apache2.conf httpd.conf apache2/** httpd/** =apacheconf"],
    ["caddyfile", "Caddyfile", TAB, HASH, "caddyfile caddyfile.* *.caddyfile =caddy"],
    ["haproxy", "HAProxy", FOUR, HASH, "haproxy.cfg"],
    ["apt-conf", "APT configuration", TWO, SLASHES, "apt.conf apt.conf.d/** =aptconf"],
    ["conf-c", "Configuration (//)", TAB, SLASHES, "java.policy .java.policy"],
    ["bind", "BIND", TAB, SLASHES, "named.conf named.* rndc.conf bind.keys bind/** =named"],
    ["dns-zone", "DNS zone", TAB, SEMICOLON, "*.zone root.hints =bindzone"],
    ["udev", "udev rules", TAB, HASH, "udev/** =udevrules"],
    ["nftables", "nftables", TAB, HASH, "*.nft nftables.conf #!nft"],
    ["apparmor", "AppArmor", TWO, HASH, "apparmor.d/**"],
    ["sieve", "Sieve", FOUR, HASH, "*.sieve"],
    ["varnish", "Varnish", FOUR, HASH, "*.vcl"],
    ["xresources", "X resources", TAB, ["!"],
      "*.xresources .xdefaults *.ad app-defaults/* xresources/* =xdefaults"],
    ["sgml-catalog", "SGML catalog", TAB, ["--", "--"], "sgml/**"],
    ["debian-control", "Debian control", " ", HASH,
      "debian/control debian/copyright *.dsc *.sources =debcontrol"],
    ["debian-changelog", "Debian changelog", TWO, undefined,
      "debian/changelog changelog.debian =debchangelog"],
    ["registry", "Windows registry", TWO, SEMICOLON, "*.reg"],
  ]),
];
