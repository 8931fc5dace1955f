/**
 * This table lists every language, in families whose modes share a module. The columns are the id, the name, the
 * indentation, the comment marks and the patterns, which may go on in indented lines.
 *
 * It is text because each start loads it: two hundred rows as arrays cost a third of a millisecond more.
 */

import type { LineMode } from "./line-mode.ts";

export type Family = readonly [load: () => Promise<{ modes: Record<string, LineMode> }>, rows: string];

// biome-ignore format: a table
export const FAMILIES: readonly Family[] = [
  [() => import("./modes/c.ts"), `
c             | C             | 4   | //       | *.c *.h
cpp           | C++           | 4   | //       | *.cpp *.cc *.cxx *.c++ *.hpp *.hh *.hxx *.ino *.cu *.cuh
    *.ipp *.tcc *.inl *.cppm
objective-c   | Objective-C   | 4   | //       | *.m =objc
objective-cpp | Objective-C++ | 4   | //       | *.mm
glsl          | GLSL          | 4   | //       | *.glsl *.vert *.frag
hlsl          | HLSL          | 4   | //       | *.hlsl *.hlsli *.fx
yacc          | Yacc          | 4   | /* .. */ | *.y *.yy =bison
devicetree    | Device tree   | tab | //       | *.dts *.dtsi *.dtso
linker-script | Linker script | 2   | /* .. */ | *.ld *.lds`],

  [() => import("./modes/systems.ts"), `
rust     | Rust     | 4   | // | *.rs
go       | Go       | tab | // | *.go =golang
swift    | Swift    | 4   | // | *.swift #!swift
d        | D        | 4   | // | *.d
zig      | Zig      | 4   | // | *.zig *.zon
odin     | Odin     | tab | // | *.odin
hare     | Hare     | tab | // | *.ha
solidity | Solidity | 4   | // | *.sol
wgsl     | WGSL     | 4   | // | *.wgsl`],

  [() => import("./modes/managed.ts"), `
java   | Java   | 4 | // | *.java
groovy | Groovy | 4 | // | *.groovy *.gradle jenkinsfile #!groovy
kotlin | Kotlin | 4 | // | *.kt *.kts
scala  | Scala  | 2 | // | *.scala *.sbt
csharp | C#     | 4 | // | *.cs
vala   | Vala   | 4 | // | *.vala *.vapi
dart   | Dart   | 2 | // | *.dart
haxe   | Haxe   | 4 | // | *.hx`],

  [() => import("./modes/javascript.ts"), `
javascript   | JavaScript   | 2 | // | *.js *.mjs *.cjs #!node #!nodejs #!bun =js2
jsx          | JSX          | 2 | // | *.jsx
typescript   | TypeScript   | 2 | // | *.ts *.mts *.cts #!deno #!tsx #!ts-node
tsx          | TSX          | 2 | // | *.tsx
qml          | QML          | 4 | // | *.qml
coffeescript | CoffeeScript | 2 | #  | *.coffee`],

  [() => import("./modes/python.ts"), `
python   | Python   | 4   | # | *.py *.pyi *.pyw *.bzl sconstruct #!python #!pypy =python3 *.wsgi sconscript
    *.gyp *.gypi
cython   | Cython   | 4   | # | *.pyx *.pxd
mojo     | Mojo     | 4   | # | *.mojo
starlark | Starlark | 4   | # | *.star *.bazel tiltfile
meson    | Meson    | 2   | # | meson.build meson.options meson_options.txt
gdscript | GDScript | tab | # | *.gd
nim      | Nim      | 2   | # | *.nim *.nims *.nimble
julia    | Julia    | 4   | # | *.jl #!julia`],

  [() => import("./modes/shell.ts"), `
shell | Shell | 2 | # | *.sh *.bash *.zsh *.ksh .bashrc .bash_profile .bash_aliases .bash_logout bash.bashrc
    .profile etc/profile .zshrc .zshenv .zprofile .envrc pkgbuild #!sh #!bash #!zsh #!dash #!ksh #!ash *.bats
    *.ebuild apkbuild .bash_login .kshrc .zlogin .zlogout .xinitrc .xprofile .xsession zsh/*
    bash_completion.d/* profile.d/* xsession.d/* #!mksh #!openrc-run =shell-script`],

  [() => import("./modes/perl.ts"), `
perl | Perl | 4 | # | *.pl *.pm #!perl *.t *.psgi cpanfile =cperl
raku | Raku | 4 | # | *.raku *.rakumod *.rakutest *.p6 #!raku #!rakudo`],

  [() => import("./modes/ruby.ts"), `
ruby    | Ruby    | 2 | # | *.rb *.rake *.gemspec gemfile rakefile vagrantfile #!ruby *.ru brewfile podfile
    .irbrc
crystal | Crystal | 2 | # | *.cr #!crystal
elixir  | Elixir  | 2 | # | *.ex *.exs #!elixir`],

  [() => import("./modes/php.ts"), `
php | PHP | 4 | // | *.php *.phtml #!php`],

  [() => import("./modes/sql.ts"), `
sql | SQL | 2 | -- | *.sql =postgresql *.psql *.ddl .psqlrc .sqliterc =mysql =plsql`],

  [() => import("./modes/scripts.ts"), `
lua         | Lua         | 2   | --  | *.lua #!lua #!luajit
tcl         | Tcl         | 4   | #   | *.tcl #!tclsh #!wish #!expect
awk         | awk         | 4   | #   | *.awk #!awk #!gawk #!mawk #!nawk
sed         | sed         | 2   | #   | *.sed #!sed
fish        | fish        | 4   | #   | *.fish #!fish
csh         | C shell     | 4   | #   | *.csh *.tcsh *.cshrc .tcshrc #!csh #!tcsh
nushell     | Nushell     | 2   | #   | *.nu #!nu
powershell  | PowerShell  | 4   | #   | *.ps1 *.psm1 *.psd1 #!pwsh
batch       | Batch       | 4   | REM | *.bat *.cmd =dosbatch
vim         | Vim script  | 2   | "   | *.vim *.vimrc vimrc vimrc.* gvimrc _vimrc .gvimrc .exrc =viml
    =vimscript
applescript | AppleScript | tab | --  | *.applescript #!osascript
autohotkey  | AutoHotkey  | 4   | ;   | *.ahk
jq          | jq          | 2   | #   | *.jq #!jq`],

  [() => import("./modes/functional.ts"), `
haskell    | Haskell     | 2 | --       | *.hs #!runghc #!runhaskell
elm        | Elm         | 4 | --       | *.elm
purescript | PureScript  | 2 | --       | *.purs
idris      | Idris       | 2 | --       | *.idr
agda       | Agda        | 2 | --       | *.agda
lean       | Lean        | 2 | --       | *.lean
ocaml      | OCaml       | 2 | (* .. *) | *.ml *.mli #!ocaml
fsharp     | F#          | 4 | //       | *.fs *.fsi *.fsx
sml        | Standard ML | 2 | (* .. *) | *.sml
rescript   | ReScript    | 2 | //       | *.res *.resi
gleam      | Gleam       | 2 | //       | *.gleam
erlang     | Erlang      | 4 | %        | *.erl *.hrl #!escript
prolog     | Prolog      | 4 | %        | *.prolog *.plt #!swipl`],

  [() => import("./modes/lisp.ts"), `
lisp    | Lisp        | 2 | ;  | *.lisp *.cl *.el .emacs #!sbcl *.asd *.lsp =emacs-lisp =elisp =common-lisp
scheme  | Scheme      | 2 | ;  | *.scm *.ss *.rkt #!guile #!racket
clojure | Clojure     | 2 | ;  | *.clj *.cljs *.cljc *.edn #!bb =bb
fennel  | Fennel      | 2 | ;  | *.fnl #!fennel
janet   | Janet       | 2 | #  | *.janet #!janet
hy      | Hy          | 2 | ;  | *.hy #!hy
wat     | WebAssembly | 2 | ;; | *.wat *.wast`],

  [() => import("./modes/classic.ts"), `
fortran      | Fortran      | 2 | !      | *.f *.f90 *.f95 *.f03 *.for *.f77 *.f08
pascal       | Pascal       | 2 | //     | *.pas *.dpr
ada          | Ada          | 3 | --     | *.adb *.ads *.gpr
cobol        | COBOL        | 4 | *>     | *.cob *.cbl *.cpy
visual-basic | Visual Basic | 4 | '      | *.vb *.vbs *.bas *.vba
smalltalk    | Smalltalk    | 4 | " .. " | *.st #!gst
forth        | Forth        | 2 | \\      | *.4th *.fth *.forth #!gforth
postscript   | PostScript   | 2 | %      | *.ps *.eps`],

  [() => import("./modes/science.ts"), `
r        | R        | 2 | #  | *.r .rprofile #!rscript
octave   | Octave   | 2 | %  | .octaverc #!octave =matlab
gnuplot  | gnuplot  | 4 | #  | *.gp *.gnuplot #!gnuplot
openscad | OpenSCAD | 4 | // | *.scad
dot      | Graphviz | 4 | // | *.dot *.gv
mermaid  | Mermaid  | 4 | %% | *.mmd *.mermaid
plantuml | PlantUML | 2 | '  | *.puml *.plantuml`],

  [() => import("./modes/hardware.ts"), `
asm     | Assembly | tab | #  | *.s
nasm    | NASM     | 4   | ;  | *.asm *.nasm
llvm    | LLVM IR  | 2   | ;  | *.ll
verilog | Verilog  | 2   | // | *.v *.sv *.svh
vhdl    | VHDL     | 2   | -- | *.vhd *.vhdl`],

  [() => import("./modes/html.ts"), `
html        | HTML        | 2 | <!-- .. -->                       | *.html *.htm *.xhtml *.vue *.svelte
xml         | XML         | 2 | <!-- .. -->                       | *.xml *.svg *.xsd *.xsl *.xslt *.plist
    *.rss *.csproj *.xaml *.wsdl *.gpx *.kml *.atom *.vcxproj =nxml
dtd         | DTD         | 2 | <!-- .. -->                       | *.dtd *.ent
jinja       | Jinja       | 2 | {# .. #}                          | *.j2 *.jinja *.jinja2 *.njk
twig        | Twig        | 4 | {# .. #}                          | *.twig
liquid      | Liquid      | 2 | {% comment %} .. {% endcomment %} | *.liquid
handlebars  | Handlebars  | 2 | {{!-- .. --}}                     | *.hbs *.handlebars *.mustache
go-template | Go template | 2 | {{/* .. */}}                      | *.gotmpl *.gohtml
erb         | ERB         | 2 | <!-- .. -->                       | *.erb *.rhtml =eruby
ejs         | EJS         | 2 | <!-- .. -->                       | *.ejs
astro       | Astro       | 2 | <!-- .. -->                       | *.astro
pug         | Pug         | 2 | //-                               | *.pug *.jade
haml        | Haml        | 2 | -#                                | *.haml`],

  [() => import("./modes/css.ts"), `
css    | CSS    | 2 | /* .. */ | *.css
scss   | SCSS   | 2 | //       | *.scss
less   | Less   | 2 | //       | *.less
sass   | Sass   | 2 | //       | *.sass
stylus | Stylus | 2 | //       | *.styl`],

  [() => import("./modes/markdown.ts"), `
markdown | Markdown | 2 | <!-- .. --> | *.md *.markdown *.mdx`],

  [() => import("./modes/documents.ts"), `
latex     | LaTeX            | 2   | %   | *.tex *.sty *.cls *.ltx *.dtx =plaintex
bibtex    | BibTeX           | 2   | %   | *.bib
rst       | reStructuredText | 3   | ..  | *.rst
asciidoc  | AsciiDoc         | 2   | //  | *.adoc *.asciidoc
org       | Org              | 2   | #   | *.org
typst     | Typst            | 2   | //  | *.typ
roff      | roff             | tab | .\\" | *.man *.roff *.tmac =nroff =groff =troff
texinfo   | Texinfo          | 2   | @c  | *.texi *.texinfo
pod       | POD              | 4   |     | *.pod
gettext   | gettext          | 2   | #   | *.po *.pot
mail      | Mail             | tab |     | *.eml *.mbox
http      | HTTP requests    | 2   | #   | *.http
pem       | PEM              | tab | #   | *.pem *.crt *.csr
icalendar | iCalendar        | 1   |     | *.ics *.vcf
subtitles | Subtitles        | tab |     | *.srt *.vtt`],

  [() => import("./modes/config.ts"), `
json  | JSON               | 2   |    | *.json *.ipynb *.geojson *.webmanifest composer.lock flake.lock
    *.jsonld *.har *.tfstate
jsonc | JSON with comments | 2   | // | *.jsonc *.json5 tsconfig.json jsconfig.json .eslintrc .eslintrc.json
    tsconfig.base.json tsconfig.app.json tsconfig.node.json tsconfig.build.json devcontainer.json
    .devcontainer.json .vscode/settings.json .vscode/launch.json .vscode/tasks.json .vscode/extensions.json
jsonl | JSON Lines         | 2   |    | *.jsonl *.ndjson
toml  | TOML               | 2   | #  | *.toml cargo.lock poetry.lock uv.lock pipfile
ini   | INI                | tab | #  | *.ini *.cfg *.properties *.desktop *.service *.socket *.timer *.env
    .env.* .editorconfig .npmrc .gitconfig .gitmodules .git/config git/config *.cnf *.mount *.automount *.swap
    *.target *.path *.slice *.network *.netdev *.link *.nspawn *.container *.repo *.nmconnection .pylintrc
    .flake8 .hgrc gitconfig =dosini =systemd
conf  | Configuration      | tab | #  | *.conf .ssh/config ssh_config sshd_config etc/hosts fstab crontab
    sudoers .inputrc requirements.txt go.mod crontab.* crontabs.* .netrc .screenrc .nanorc .wgetrc .curlrc
    .muttrc known_hosts authorized_keys =conf-unix =conf-space =sudoers =crontab =sshconfig =sshdconfig =tmux`],

  [() => import("./modes/yaml.ts"), `
yaml | YAML | 2 | # | *.yaml *.yml .clang-format .clang-tidy *.cff .clangd .gemrc`],

  [() => import("./modes/tables.ts"), `
csv | CSV | tab |  | *.csv
tsv | TSV | tab |  | *.tsv *.tab`],

  [() => import("./modes/log.ts"), `
log | Log | tab |  | *.log`],

  [() => import("./modes/git.ts"), `
git-commit | Git commit  | tab | # | commit_editmsg merge_msg tag_editmsg squash_msg notes_editmsg
git-rebase | Git rebase  | tab | # | git-rebase-todo
ignore     | Ignore list | tab | # | *.gitignore .dockerignore .npmignore .ignore .gitattributes info/exclude
    codeowners .hgignore .prettierignore .eslintignore
diff       | Diff        | tab |   | *.diff *.patch *.rej`],

  [() => import("./modes/makefile.ts"), `
makefile | Makefile | tab | # | makefile makefile.* gnumakefile *.mk *.mak #!make kbuild =makefile-gmake
    =automake`],

  [() => import("./modes/build.ts"), `
cmake      | CMake      | 2   | #   | *.cmake cmakelists.txt
dockerfile | Dockerfile | 4   | #   | dockerfile dockerfile.* containerfile *.dockerfile =docker
m4         | M4         | 2   | dnl | *.m4 *.mc configure.ac =autoconf
ninja      | Ninja      | 2   | #   | *.ninja
just       | Just       | 4   | #   | justfile *.justfile *.just #!just
gn         | GN         | 2   | #   | *.gn *.gni
kconfig    | Kconfig    | tab | #   | kconfig kconfig.*
bitbake    | BitBake    | 4   | #   | *.bb *.bbappend *.bbclass
qmake      | qmake      | 4   | #   | *.pro *.pri
nsis       | NSIS       | 2   | ;   | *.nsi *.nsh
rpm-spec   | RPM spec   | tab | #   | *.spec
gherkin    | Gherkin    | 2   | #   | *.feature`],

  [() => import("./modes/declarative.ts"), `
terraform | Terraform | 2   | #  | *.tf *.tfvars *.hcl *.nomad
nix       | Nix       | 2   | #  | *.nix
dhall     | Dhall     | 2   | -- | *.dhall
jsonnet   | Jsonnet   | 2   | // | *.jsonnet *.libsonnet
cue       | CUE       | tab | // | *.cue
pkl       | Pkl       | 2   | // | *.pkl
bicep     | Bicep     | 2   | // | *.bicep
rego      | Rego      | tab | #  | *.rego
puppet    | Puppet    | 2   | #  | *.pp
kdl       | KDL       | 4   | // | *.kdl
ron       | RON       | 4   | // | *.ron`],

  [() => import("./modes/schemas.ts"), `
protobuf | Protocol Buffers | 2 | // | *.proto
thrift   | Thrift           | 2 | // | *.thrift
capnp    | Cap'n Proto      | 2 | #  | *.capnp
graphql  | GraphQL          | 2 | #  | *.graphql *.graphqls *.gql
prisma   | Prisma           | 2 | // | *.prisma
turtle   | Turtle           | 4 | #  | *.ttl *.nt *.trig
sparql   | SPARQL           | 2 | #  | *.rq *.sparql
cypher   | Cypher           | 2 | // | *.cypher`],

  [() => import("./modes/servers.ts"), `
nginx            | nginx              | 4   | #        | nginx.conf *.nginx nginx.* fastcgi_params
    proxy_params scgi_params uwsgi_params nginx/**
apache           | Apache             | 4   | #        | .htaccess apache2.conf httpd.conf apache2/** httpd/**
    =apacheconf
caddyfile        | Caddyfile          | tab | #        | caddyfile caddyfile.* *.caddyfile =caddy
haproxy          | HAProxy            | 4   | #        | haproxy.cfg
apt-conf         | APT configuration  | 2   | //       | apt.conf apt.conf.d/** =aptconf
conf-c           | Configuration (//) | tab | //       | java.policy .java.policy
bind             | BIND               | tab | //       | named.conf named.* rndc.conf bind.keys bind/** =named
dns-zone         | DNS zone           | tab | ;        | *.zone root.hints =bindzone
udev             | udev rules         | tab | #        | udev/** =udevrules
nftables         | nftables           | tab | #        | *.nft nftables.conf #!nft
apparmor         | AppArmor           | 2   | #        | apparmor.d/**
sieve            | Sieve              | 4   | #        | *.sieve
varnish          | Varnish            | 4   | #        | *.vcl
xresources       | X resources        | tab | !        | *.xresources .xdefaults *.ad app-defaults/*
    xresources/* =xdefaults
sgml-catalog     | SGML catalog       | tab | -- .. -- | sgml/**
debian-control   | Debian control     | 1   | #        | debian/control debian/copyright *.dsc *.sources
    =debcontrol
debian-changelog | Debian changelog   | 2   |          | debian/changelog changelog.debian =debchangelog
registry         | Windows registry   | 2   | ;        | *.reg`],
];
