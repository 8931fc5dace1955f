// scripts/count-letters.ts writes this file. language-model.ts explains the notation.

export const LETTER_COUNTS = {
  ar: {
    letters: "3_ال 4يمت 5روةندسبفع 6حقكصأجط 7خهشإضزّ 8غذثىئ 9ءظُؤ 10ًَِ 11ـآٍْ",
    followers:
      "_املتبأيعس ال_تنرمسفب لم_اتليأوف ية_امرنلقس م_اويلسةتن ت_روحيعاخن ر_اةيوضسبج واني_رلدسق ة_ًٍِ ن_ايدتصةوس د_ياةومدرخ ستيام_لطرب ب_ايرعدنلو ف_يارتلقةذ ع_لمرنادةي ح_داةروتجي ق_ايورطةعد كا_ينوسرتل ص_وفليرادح أسويل_رمنع ج_اميدلةهر ط_ابريوةلع خطالدتصرفي ه_امذرويةن شرايل_فوغك إذنليبعسضف ض_ايبغعةهو ز_يرامونلح ّرل_ةداِعص غيا_ولرةطّ ذاي_هةّرجف ث_ارنبليوة ى_ ئميةلن_صطق ء_ةاًمُ ظهارل_يّة ُسع_حلدصخن ؤشثقرليو_خ ِل_درمفنعث ًا_ح َفه_تبادصل ـ_ آلبخن_ري ْلرج_مقك ٍ_",
  },
  be: {
    letters: "3а_ 4ны 5ркеілвсптдяцмозу 6ьўчэг 7бйшх 8южф 10ё",
    followers:
      "а_днлврцсм _пазнсвкдм наыеняітьо ы_ямкнсцлх раыэоу_тсм каіо_улрст е_рнцмдстл і_кнцсвчмл льаіяеюоу_ ваыеіояуэ_ стцкіаупен пареіоуклы тарыэ_оукн дазклны_рж я_ўрдлкнвг цьаціыеяэо мае_іяыолн оўлдврсн_к заневміь_р у_пчсткмлю ь_нмцкштлб ў_нвлктсдз чаыэнкво_у энтклрсмйд гаруолэчін бауолір_ня й_лнстцкдм шычат_руэл х_оаіуенрт ю_чцстбдню жаынэ_овкб фаіотеу_ыр ёў_нмсгдкв",
  },
  bg: {
    letters: "3_а 4еинотр 5всплдкз 6мъябу 7чгж 8цфйщшх 9ю",
    followers:
      "_псниодквз а_нтвзлдрк е_нтдлрскм и_тзярнсмк неиао_тдся о_тдврсблн таео_ирвнъ раеио_тъвс ваеиоъ_нря сткъиел_вп проаиъецул лиеноа_яюз даеиоъ_нрв каолитрс_в завпиндот_ меаои_няпъ ъртлзвдщск я_твнщмклс бреиаолуъщ усклмрвпнч чеанивк_ро гроалуин_е жедаинкв_у циеав_яъкп фаиоелрту_ йлтсн_кевм щеиа_онутщ шинекавр_о хорива_неу ючт_дрмнаж",
  },
  ca: {
    letters: "3_ae 4irtsnco 5ludmp 6gbf 7vxó 8àqh 9íèézjçò 10úy 11ïükw",
    followers:
      "_ecadpslim a_rtlndcmb esnr_cltgm intóc_samo re_aiostrm t_aeirsozu s_teisapuc nta_socied ciaoterc_u ornms_bltc l_iaelsotí ue_ntrasil deaio_urèm meapiob_uà preoalut_i gueiarn_ol blraiuo_ts fieoaulr_í vaieoàíéu_ x_eiaptcoò ó_nsrf à_lcrngtmx quü_ haioe_uàtò ín_smtcxfg ènsrt_dxvg és_nmi zaeoibé_à jaueo_úàik ça_oòàudó òr_ndlpscg úsml_ntbfp ya_setobiy ïtdunsbxle üeèi k_uigaeqpf we_iaosnhp",
  },
  cs: {
    letters: "3_ 4oneat 5vpsruilíkdázm 6chybjřé 7čýěž 8šůfg 9x 10ú 11ňówťď",
    followers:
      "_pnszvokda ov_udrsbln níeaoáéý_ě e_nlsdrkmp a_tnlvzdck t_eaoiurny vaáyoeýnéě pořrliaíne stkolepau_ roaeáui_nt u_jptžbrls i_tnsckvml loeian_áíu í_csmtkhnl koau_lyéát doneaári_u án_vzltdms zaenoápdí_ m_eaoěiuíá cheíiko_nt ho_lyarueá y_bptlsnžk boaryuensě jeíiamtns_ řeíiáa_kou é_hmnlsdrt čeínia_ktá ý_cmsrtšpb ěn_ltrřjdz žieí_nakád šeítik_lon ů_svžmlbzr fiorue_aft gurneoila_ xitepou_ya úlsčrpdvch ňu_oktacd ódnt_lš waier_dhtg ť_outkm ď_atuo",
  },
  da: {
    letters: "3e_ 4rntislad 5kgomf 6uvpb 7æøhyj 8åc 10é 11xwz",
    followers:
      "er_ntlsdkm _sfatkimub r_eiustaok nd_getsiak t_eiartoyø inlgsvkodf stek_islpo lei_sladot antlrfdgvk de_siatrlo keoakrt_si ge_srnitla ornmlpgdkv meam_ipobæ fioetøarl_ undglmtrse veinaæ_ost peraopliut berliauoj_ ærnltsvkfg ørgjbnldst heoavåæøju ypdlsktnmg jelæsu_dro å_nrdsbleg ceihcar_ok érnt_d xyeb_alutk waesni_og zo_wahi",
  },
  de: {
    letters: "3e_ 4nrtisa 5lughdo 6bcmfkzp 7wvü 8ä 9öyx 10ßj 11q",
    followers:
      "enr_islthm _asdebvkfz n_gdetsian re_tiasudo te_iazrsut ienctsgolm st_cesipau atnulrbmsk lelit_asdu unsfmrtceg ge_rsatuil heltr_aino deai_urosl onrlmdpbgs beailurs_o chkoelau_i mea_mipobu feoiüaf_tu koteal_uis zeuitw_aol praefto_lp weiaoäuüö_ veoia_sdtv übslrchgft änrthlgcus ößsgfrncth ypsmnt_kre xti_epafyd ße_itlbksz jea_ojüsuy qu_qltrp",
  },
  el: {
    letters: "3_ 4αεοτινρσ 5μπηκςλυ 6ίγδέάήόχωθ 7ύφώ 8βξ 9ζψ 11ϊ",
    followers:
      "_αεπσδκτμο α_ντριπσλκ ειί_νρτπσς ο_υςύιπνρμ ταοεηιήράό ικ_σαομλερ ν_αοτεηωιό ροιαεγάίχη στηευμιαίκ μαεέοηιπμό ποραιελόάί η_ςσμτκρνθ καοόετλάρή ς_βεμς λοελαηήιάέ υ_νπρμστςγ ία_σοντζηδ γροιήκαενμ διεουηίραέ ένςτσγλχρπ ά_λνστρκθδ ή_ςσμκρτθν ό_μςτνρσλγ χεροιαώωίή ωνσρτμ_ςδγ θεηομέυαήύ ύ_νρμπσθτο φαοήάιέεωη ώνρσμτ_θςδ βοάαρλειηέ ξεηαιοτόωυ ζεοόήηιάώί ψηεοιαωτήά ϊκόβτσ",
  },
  en: {
    letters: "3_e 4tinarso 5lcdpum 6ghfb 7yvwkx 9zq 10j",
    followers:
      "_scaptrdim e_rdsnctlx t_eiahorsy inotslcdgm n_gtdesoac atrlncsbdm re_aiotsym s_teisupho onru_mtplc lei_oaldyu cotahe_kru d_eiaosdur pear_oltpi unstrlmp_e mea_ipobmu g_einrusah he_aioturs fio_faelru bleaoui_rs y_psmontie veai_osmrf wi_aheonrs k_eisanupt x_ptiecaxm ze_aoiuydz qu_lwtrqpn jeuoa_sibp",
  },
  es: {
    letters: "3_ea 4oirnsct 5dlump 6b 7fvgó 8áhzjqíx 9yú 10éñ 11kw",
    followers:
      "_ecdpasril esn_rcltmd a_rdlcnsmb o_nrsmlcpd incóodeast re_aiotmrc n_taedocis s_teiaopuc cioaetuhcr teaoiruáó_ doeai_umír laie_oltuí uensratlim maiepobuán paroeulict bliraeoujt fioauerlí_ vaeoiáuíé_ guarieonlm ón_dlrgsmp á_lnsmrgct haieou_éúá za_coóqáuw jeoau_iópö qu_n íanmtsdo_c xitpcae_ou y_aeuoútós úmnsl_fbat éstrn_xcpl ñaoeá_í k_sieuaocp waiseonj_d",
  },
  et: {
    letters: "3_aie 4stlu 5kdnrmov 6pgäj 7hbüõ 8f 9ö 11žcšy",
    followers:
      "_kvstpalme a_ltsdamin is_ndtmkli e_lrnsetkm set_iuasüo tae_uisorm lie_aodltu usdtu_mnrl kasouie_kä d_aeiumrso nediat_ugn rieajovgud mieabuä_mo oolnrkgmtd vaiäõe_ous paireouäp_ gauie_nrms äriläshetb jaueäo_njm hetiaovujü b_aieorluj ühmlüskpnb õitnprlhue faiourel_f öötr_dkliü ži_ crd_kleion šio y_sntek",
  },
  fa: {
    letters: "2_ 3ا 4ينرده 5تومبشس 6کلفگزپخع 7جقصحط 8چ 9آغظذض 10ّثژ 11ئًأِءَُ",
    followers:
      "_نابمپتدکش اينر_ملزدس ي_راندشيتک ن_دايوهمگش ر_اوديهسنگ د_هايرنوسد ه_ٔانيمردو ت_وينراهبص وايندر_شلج ما_يوتهعنق بار_هيلدزو ش_تدايکنوخ ستاي_برهطو کا_نريلهست ل_ياهوتمبن فترا_حيظهع گراي_زوذشن ز_يامهنربو پيراو_شسنذ خاوتطصيهرل ع_دتالنيمر جاوردم_يهز قادلش_طيعب صوف_يلارده حاهد_تيلسر ط_ارهوليّع چاس_پيونکم آنيملدزرغب غياذوزل ظهريا_ت ذايرخف_ ض_اعيربوم ّصفالتقي_ر ثال_ربيقم ژهگواي ئينهم_دو ً_ أيث_ه ِ_مبگي ء_ َلتسو ُر",
  },
  fi: {
    letters: "3ti_ 4aesnolku 5ärmv 6ypjhd 8ö 9bg 10f 11cxw",
    followers:
      "tateiuoä_y isnt_emikl _ktvslpoam a_lanitsrk entlr_eskd stieas_äko n_etniaäou osinlt_hkm lileauoämk koieasukäy usutonkl_m ä_äynrlist rikaojehvt mieaäubomp vaiäeouy_v ytsyhm_lkn piaäupeory jaoeäiu_ön htedajkimy doeiauy_äs öt_nsymkil boijulsear guimoanerl fuiofadlye coeahkdit_ x_bitdsme waiescndro",
  },
  fr: {
    letters: "3_e 4ritnsao 5ulcépmd 6fgv 7bhq 8x 9èyjzê 10àô 11îkçâwûïùœ",
    followers:
      "_dcpaslrie e_srnumctl re_éaiotsr insoterlcf t_ieraéost nt_esdcnio s_etsiauéo antlriucsg onurmicslp uret_slnip leia_loéut cohetaiurl é_ecrstpfm paorelpéut meapioméb_ deéiua_ors fifoa_eélu genruiéalo veaioéru_è bloraiuejs heaioéèrmô qu_tqwyiel x_itéepacu èrtmslgqdc ymsnepéa_l joeuàa_ijh z_oéaebzli êtmcnl à_d ôtlnim întc_lm kea_iéourh çauo âcgslmtn waiseo_ürn ûrt_m ï_taewqdrk ù_ œu",
  },
  he: {
    letters: "3_י 4ותהמלר 5נבאשקפד 6סחעגםטכצ 7ןז 8ך 9ץף 11ְִּ",
    followers:
      "_המלאבשתנק ית_םוימנלר ותרנ_לדןבי ת_יוקמחרכא ה_מתוירשקפ מויהתקסשאנ ל_יהאומתטש ר_יותהשכמב ניוהתגטדכמ ביו_רעתהלץ אוי_רתלנמפ שיו_למתנבר קוי_שברלנה פיורתסעהשנ די_ופרלהכש סיומפ_תהטר חי_בולרדתה ע_ירלודתבט גוי_רלדנתא ם_ טיו_פהלערב כותינלשרהן ציוברהגאמע ן_ו זירמה_ונאכ ך_ ץ_ ף_ ִּוגד ִצר ְ_ו",
  },
  hr: {
    letters: "3_a 4ieonrt 5jspkuvdlm 6zg 7bcčš 8ćžhf 9đ 11wôxy",
    followers:
      "_psnoidkuz a_ntvkrljz i_jsrntmkv e_ndkmtrls o_rdmsvgnj naijoeu_ts raeioun_sž tiaeor_unv jeau_isnto stkpailenu proiauelcj koaieu_rlt u_sptnčćkr vaieornlj_ daoiner_ub lijaoenu_t ma_eoijpbn zaniv_olmb gu_roalien biraoleunj ciearu_ojh čienkau_lv štiekan_ćč ćeiaun_od žaeinud_jb h_iovetaru fioeutra_s đeuaid wie_arswmo ôd x_yifcxptb y_ajpsnyde",
  },
  hu: {
    letters: "3_e 4tlas 5knráoziém 6gvbhdyjífóp 7cuöő 8üú 9ű 11xw",
    followers:
      "_kmaefshtb eltng_rzks t_eáaétoói le_atláyéi a_tlknrspz sz_oaeséáí k_eaioéötu n_tyeadáié reat_áomié áslrtnjmgb orlznkstmg z_eátéaion i_nskltógb ésrngpltkv mea_áéiobó gye_aoéjár veaáéio_tő beaibl_áoó haeoiíáúöé deoa_áőéis ye_oaviűtz jelaátodér ítrvmpnlcz feoáiüuréf ó_kdltsbjr poaecrué_í csiíe_héak umlstnrgkf örzvlnstkb ő_klstrzvb ülgkzrt_ns új_tlsgzrc űk_vzrsnjt xitype_afu weisah_",
  },
  is: {
    letters: "3_ 4ainrtlse 5ukgðmf 6dávphy 7bjæíoöó 8úþý 9éx 11zw",
    followers:
      "_shlmveftb a_rðnlfmst in_lðrtskp nd_ngaiust r_iaeákðst t_aiuteræá leial_udtí stk_ealnií erintgykfs urn_mgstpð kirkajtuen gai_eurgtl ð_aiusrmgf my_ieasöuá failornt_y dia_udrsáí á_lktarsnf vieaæíoöué ppuartlí_i healævrnáj ynrftklgðm briealúæyu jaáóöuúi_p ærgðktsnmi í_ðlnsmatr ortpkgfsðm ölgrðpfkns óðsgktvlnr útn_lmaris þeajúáyývr ýntrs_pjðl étrl_ýfnus xt_lb z_w w_i",
  },
  it: {
    letters: "3_ie 4aotrns 5lcmpud 6gzv 7fb 8h 9q 10àè 11kyòùéwxì",
    followers:
      "_scdaipren i_onctslma e_rnsltgcm a_trlnzmsg o_nrslmtcp toaeitruà_ reiaotrms_ nteoaid_sc stiesocaup liela_otum coaihecrul meapoibmu_ poreapiluz untsrlaiop dieoau_rdg gigeuaroln ziazoe_by veaiovur_l fioaeufrl_ bielaboruy hiea_éorup qu_ à_è è_ì k_esaipoul y_tsopynlg ò_ù ù_ é_ wioaerl_ds xe_iytapbm ì_ò",
  },
  ja: {
    letters:
      "4_ 5ーのますしで 6をンにトルはがるせイスいんた 7ッてクなれフきリシりプさタラド定デ 8ァかとョアあバロジ数テレグィ用ブパコセサ行こ名キみメ使エマ表オム 9ら示文指く合効字ウ力うェ要けポ不列無ケ変カ設一ュ出中値時め書込よベ成ダザっ失作更つも正入だ必動実前モォボ対除可敗取 10内関場ユ読最型置有ャソ式子チ間新在終明ズ存再ど能証認わ削引え号開大生へ了期検続鍵ビペ外上配後報語接現換ば化義ワ限制得情方見番付照理切ナヘ目同以的長ぎ形部発空全 11複位信下ニそ性ピ先選索分保択含お問ネ当加参画算約解所始追集識準署囲記小覧致ハべ返ミ受別持ガ範状び演起処視単標利構送む態求じ通初確完ホ個移張割予者色自回許止際適ず幅端日向告属 12暗項非共応計整元順機想権度常結拡他待素印容や多縮ツ重像ゲ代未法録ち異区圧次意規境決進警既点違線操果末ゴ直体特呼種序査復互古側扱頭類辞並替本展過言命題破改挿環件条詳右象白左格与二各組知庫描細停述域量御済刷 13依符帰強統補秒装隔編足尾戻修否高試壊刻優影誤連釈相継令閉来句略探超親密比副省両備手遅提競断ヒ管領係押平何答浮界様析等較消ご仮響旧例納供矢基余登秘承築論延ゼ固少景短詰説周ゾ注段損反安拒公味価棄功人水経垂渡避ノ身去残背専転隠 14落製増却十監調音達層負推倍ろ宣月突由面近今造黙絶逆繰禁低該埋第電物業差速似ょ併主離飾族留折毎評ゥ添護括立放退疑桁般因従原精年害弧偽昇づ候歴討循積辺抑履ぐ事英深奨須翻挙局助収殊均話寄横遷降減ヤ真総",
    followers: "",
  },
  ko: {
    letters:
      "2_ 5이 6다니지에하로을는 7가시스를의서자기정리트수어용합인할습일사 8한은만오으파드제그터음보나문아상면고입위프션해도대되치없소함크작부전행값표데바 9형모거식여명버라야성적들력요구실있키비세설않경과호조중된레름업메동패록변디내블옵단열환유려개했장번타료출화마주테체우분미브계목원복었러간추태연포령와필 10코결임선십래안반커재속더게색못줄저현진무렉읽최퍼공류확본항너잘방접처페백당참능건베검초끝절플알증럼신클생져르역운발집랜쓰예매링배됨택준종법활텍두때각관림칼까티쪽영산 11른별았순널덱딩규밋템릴받렬따램카석언점청것삭축불찾통며약토꾸같권병올허새숫근완립글런맞룹존됩또든붙젯슬롤컨길외범젝턴향양케될폴격남돌피암노후헤졌뒤막창감잭볼말빠린째등편루쿼금압누취밀캐 12칙잠직움워히셋듈쓸뉴독네뷰앞콘냅심셀달차셸컬콜투충핑강픽엔응교닫넣채락닙효넘날웨살많손략질켓릭급덮갈났특싱왼묶갑먼벗량큰국높술긴슈객울퀀애책잡머족견컴쇄짜롯꿀침및꼴델므낼탭꿈빈물벨닌송께 13획덤옴회탐춤릿푸핸맵롭캘늘끊윈짐큼련귀멈괄듭깁옮벤롬겠빌액란놓팅틀납웃섹론뀌멀룰럭갯폭논율씁풀첫숨뜀님탈탬릅렸깃판칠겨힌섬황칭답겟쳐깅빼징튜측횟북둘난륨떤랑눌맥률혹킹혼월김짝밍휴멤옛박얼줍온엘걸틴갱핀짧맷람꿉험폼짓망떼냈평 14럽좌봉총천랫묵밑끄끌쉼깊왔깨겹렇던홈웁즈냄골썬얻줌몇즘뛰렌균맨큐써팝랍펴쌍큽닥춥킷였쿠봅켜낸밖칸죽칩콤낮랩느득넷슨갖찬샷킬둡즉팩쉘닉톰뜁학킨덴톡뢰삽끔슷몬곳엄씀텐씩뀐꺼억홀톱랙쓴떠캔빨탄벳센팔헝승깜쉬웹좋춘멘잃셰녹",
    followers: "",
  },
  lt: {
    letters: "3i_a 4steno 5rkumlpd 6vgjyšė 7ųbžąį 8fčc 9ūzę 10h 11x",
    followers:
      "in_smakeoš _psnaktvir asi_muntlr s_tiukepal tiaoeury_ė eirn_ltksm ntieakguėo o_smtjrdng raioetus_m kaioltsuer usork_tndm maoeiuąėsp liaeėoyudt parielotu_ diaoyeužėr vieayouėų_ gairtoueną jaeuoiųąįū ytmkgvsbrj šikatvoyms ės_jtlmržk ų_sj bauoiūeljr žiydaervou ą_rjslžbv į_rvdjtksp faoiteurlg čie_d ciheūadočė ūrtsknzdšl zdioueaė_ų ę_sėš hoeyairųnu x_yts",
  },
  lv: {
    letters: "3_a 4ister 5unokmlāpd 6ēvjzīg 7šbc 8fļņū 9ķ 10žhģ 11čxy",
    followers:
      "_piasnkvld a_tsirnumk ie_zsnkrlj s_takleipē t_aisuoāīe esktnr_iml raiāesot_u u_msrknzlt neaotāiuds otr_nsgkjš kasouātlšr ma_seēāiuo laioēāīeus ā_srtdjmlk pairāloueē dazeiīouēā ētjrl_gmšs viaēeā_oīs jauāoise_ū zviīmē_sda ītbmgdvjks garustāšld šaiķu_īoēā baueiāūloē cieaīē_oāu foiaelrusā ļauūoišā_ņ ņaueoāšiēķ ūtdrsknlv_ ķiēeauī_o žīaouā_ģei hoēīiaernu ģiēeahī čaudei x_ptcli yp_mcl",
  },
  mk: {
    letters: "3_а 4оеитнр 5вкспдлм 6узчјб 7гњцжш 8ф 10ќхѓ 11џѕ",
    followers:
      "_пнсдкивоз а_тнњлмврч о_трдлсвнј е_нткдлмрс и_тнрксјмз та_еоирувн наиое_тудк раеио_жтум ваоиер_нуч каоируслт_ стоеиклпн_ проаеикчл_ даеонри_ду лиеонау_кж меа_оипбну увсм_рпчлн занибвог_л чиеаук_онл ја_детсноу боиеарулјн гролаи_уне њеа циеар_о жаиуенбј шитеакн_уо фоиеарулт_ ќеаои хоаерн ѓуае џе ѕви",
  },
  nb: {
    letters: "3e_ 4trnsila 5kogdmp 6vfub 7jøyhå 10æ 11cwxé",
    followers:
      "er_ntlskdg _sfktmaieb t_eitarosø r_eitausod n_gedtnsai ste_kisjlo inlsgkvd_t le_liadsgo alrtnvsk_m keoksa_rti ornmpldgkv g_ersngijt dei_aruols meam_iopår pperaoliåt veia_nsobå fioeøartul utnkslmrpg brelaiuoyb jeoøua_jsd ørkylvtnsm ytlkpnsred heoavøåjui å_rdnltspk ærs cehasrkd_f wiaeht_s xy_buaeg énr",
  },
  nl: {
    letters: "3e_ 4natrio 5sdglk 6pmvubch 7wfj 8z 9y 10x 11ëïéóq",
    followers:
      "enr_lestkg _vogbastdm n_dgtasiev aanrltkmcf te_iaorstu re_doiastu inejtgscdk onreopmulg st_ceislpy de_iaosrtu ge_rsiaudt lei_dalous ke_otkasli pear_tpilo mea_miopbt veoairul_s uitrmnwlsd beraiolubs choteaiurc hetaoiur_y weaio_dsnk fo_idetbsg jkdnz_sevf zeioawu_jb ypsmntrc_v xtpi_eyafb ërnil_xfte ïnmesda éné_spgt óór qu_d",
  },
  pl: {
    letters: "3_ 4aioenzw 5rytcskpdu 6mljgł 7bąęhśóżć 8f 9ń 10ź 11vx",
    followers:
      "_pwzsnodku a_nlcrwkts ie_aksnoęc ow_dnrsmkz e_nrgjksmt niayeotą_n zaeynoiw_m wayi_eonsł rzaoeyóut_ y_cmwtskpj tayoeru_kw czhijeya_o stzkuypoei koair_utsl porialuecn doaznerły_ u_jsżmcnrk mi_aoeuynp lieoanu_kt j_eaąiśnsę gorauiłnló łaoąu_yęón biralyoełu ąc_dztgćpż ę_dcptkzść h_oaienwry śclćwnr_mp ówrdłżctbl żyen_ąalkd ć_dw fioeraul_f ń_csuk ź_rnwćlda voyesa_i x_tpaoemi",
  },
  pt: {
    letters: "3_ae 4oristn 5dcmlpu 6vf 7gãçbh 8áxízq 9éóõj 10úê 11âàºykwô",
    followers:
      "_adcepsifm a_drslnçmt es_rncmlix o_srnmcldt r_eaiotrmá incdsramot s_tesioapc teaoiruáóé ntadocishe doeaiurêá_ coaiethurl mea_poibuá lia_oethum poareliçtu umrteail_n veaioáríé_ fioaeurl_í guearion_l ão_epsi çãõaos_âṍá braioelust haeoui_áúr ár_lvgcxts xtpieaoc_u ívdcnmgtrf za_eiáouêí qut_ü é_mrtsdlgn órd_slnpgt õe_ jaueáo_pc úmlndsbtcr êns_m âmno à_sq º_lsf yt_ncuylm k_eaisvm wneilado ôrdns",
  },
  ro: {
    letters: "3_ei 4artnulc 5osăpm 6dfţ 7zvbgş 8îhx 9âj 11kwy",
    followers:
      "_ascdpinef e_racnsltm i_nlcetmui a_rtlcnzţs reiau_oătm te_aiăruoâ nteiuad_cs ulnrti_mpa l_eiuoaătv caoeutiăhr orncamlpsd steicuap_ă ă_rtsţuşlc preoaultiă meaipobău_ deiau_oărg fioeauărlâ ţieăa_uţoâ zăaieuo_dâ veaiăo_âru biulaoerăţ gieruăaoln şitaeu_onc înmil_trşj hieaăâo_pn xtiepau_că ânrtmlibşţ jua_eoligă ku_ieatmoc wia_dlenh y_pexybaut",
  },
  ru: {
    letters: "3_ 4оеаинтр 5свлпкмд 6уыязьйб 7чгжюхц 8фшщ 9ёэ 11ъ",
    followers:
      "_псонвкидр ов_лдсртмб е_нртлмдск а_нтлвзярс и_тсемянрз ниоеаынт_у тьоаеи_рсв раеоиу_ынт стоякиплес ваоеы_илнк льеиоаяю_н пореаиул_п каоил_тсур ме_аоиыунв деаоинул_р у_сюдеткпр ы_йехвмтлп я_теюнмвзд заонмдвуиы ь_нзсткшюц й_лтсднкме бролауыеин чеианткё_о гориаул_ен жеинадкуёб ю_щчтбюндс х_оиревнау циеа_ывуок фиаоруелфт шиеанк_ёро щеиаёуь_н ёнтр_млсхд этлкшфмпгр ъеяё",
  },
  sk: {
    letters: "3_ 4oaenir 5vtpskdulzm 6áchybíýjč 7éťúžš 8ľf 9gx 10óňôä 11ĺďw",
    followers:
      "_pnszvokad ov_rdmsbln a_ndlktvťč e_ndrsľpkt neiaýéáoít iea_nťtskc reoaiá_uín vaeoy_ýnié toaeiurnv_ proliaíenu stkplaúeoť koau_tyálr doeanirpuk u_jpžtrksl loaiená_uy zaonávied_ m_eioaáuyp á_vctlzrsd chieko_aíu ho_lyaruľn y_btphksmn boaruenyls í_svktmrcp ý_cmsbršpl je_úatodni čiaeín_kou é_hmrndtfg ť_aouztek ú_bcčrtdťš žineíka_db štieíapk_ť ľankoúb_us fioaurtesl gurneiol_a xtiepou_an ódgnrpmbtv ň_ouat ôžvslztbrš ätčťzbk ĺpžňbľ ďa_outež wew_aind",
  },
  sl: {
    letters: "3_a 4eoinr 5tvpskljdmz 6učbg 7šhc 8ž 10f 11xyw",
    followers:
      "_pnsovdzik a_nvtjzlkr e_ndvmltkg o_dvrsčlbt i_kzltsnmr naieoj_tsu raeiosn_jt teiao_rnvu veai_norsl proiaelkun stkeplanio kao_ielurn ljoiaen_uk jeai_ounsš daoenir_pv me_oaibnus zanbv_prio u_psjmčrkt čeian_rujk bireloanus gaorlui_en šitčekanlj h_oirtkean ceia_ounrt žniealju_b fioaure_sg x_tuospxye y_pyrz wiawx_ne",
  },
  sr: {
    letters: "3_а 4еионр 5тспуквдм 6злјбг 7чњшцљ 8ћжхф 9ђ 11џ",
    followers:
      "_псноидукз а_внњтзјкр е_ндкмртлњ и_смвкзнјт о_дрсвмгтј наиое_утсд раеиоу_жнс таеиор_увн стакпиенлу проиауец_с у_пјмчтскн каоуе_рисљ ваеоирнљ_у даеоирн_ув м_еаоибпну занивоу_лб лаиое_нутс јеау_итснв биареолу_н г_руолаине чиеакну_лв њеауиоџ_кс штаеикћнњ_ циеа_русок љеауикнс_ц ћеиау_носљ жаиенуд_њј х_иотвеаур фио_уартед ђеуаиошв џаиое_",
  },
  sv: {
    letters: "3_ 4enatrsil 5dkogm 6pfuväb 7öcyhå 8j 9x 11wz",
    followers:
      "_sfakitmbp ern_tlskdm n_gdtsiaek a_rntdlsmk t_eaitrsoy r_aeistodä st_keasilp inlsgovtdk llae_iotäu de_aisrdon koate_rnli onrmlgpdkt g_esargint meamn_piob ppareol_så fiöeolräua utnmprlsdv veäai_snuå änrlgtmskd beailoruyj örkvsdnjml ckehicay_o ycptmsngr_ heaåuiöä_o åtnl_sgrde jeäua_olöd xte_pialfy wiear_nhgo zo_ajbei",
  },
  th: {
    letters: "4า่_อรมก 5้นเงดัลีบต 6แยสไวิขทหจพคปืะ 7ชำูใ์ถุฟ็ 8โผณซ 9ึญภธ 10ษ 11ศๆฉฐฏฝฮ๊ฤ",
    followers:
      "ารมยงนดก_ต ่อาสงมว_นไ _ไเแกคตขสท องมกยนรผบั รัะถาืี์กอ ม่าี_ูพสนท กาเจริ_ำตั ้อมา_งนวไเ น_ทแตีดขไเ เกปลรขพมคอ ง_แกเรไขอค ด้ข_เพตงแย ับ้งวดนก่ต ลาัื้ะ่ิง_ ี่ย้_กอคบแ บ_บรแเัคกุ ตั้ิ่์ราขท แฟพลบสกตปห ย_กนูา่ัคช สาำ่ดัรีะม ไมดปวอบขฟร วานย่_เ้จก ิดม่นกวงบเ ข้อณรีึนตย ทีัำอาริน้ หนรมลา้ัวต จะ_าัำทกุส พกลิบืร์า_ คว่รุำัอลื ปร็ลิัแภ_ก ื่อ้นบดม ะเบกท_ดแไอ ชื้่นิุัขี ำหเลนสแง_ไ ูลก่ป้งนรแ ใชนหดจ_ตบส ์_ทเกไสขลแ ถูอเาต้สลึ ุ่ดณมญ_คบก ฟ้ลเอตซรัแ ็นอจกบตมไเ โดปหพฟนคยท ผิูล่สนุัย ณะ์สา_ตอคเ ซึ้อ็ีสิล่ ึ่้งกบดนล ญหาญ่แ_ลปข ภาัูท ธี์_ิอขารท ษร_ณาทหภตอ ศูรท_ษิัจเ ๆ_ ฉบพลยะีาั ฐา ฏิใ_วหตกสเ ฝ้ัา่ ฮสชานม ๊กะ ฤษศต_ห",
  },
  tr: {
    letters: "3_a 4eilnrı 5mkdtsyu 6oşbüzçg 7ğcöp 8vhf 11jâw",
    followers:
      "_bdskaiygt arn_lmyksd ern_klmtsğ i_nlrşzmks laeiımlu_d n_dıiealum r_iıaelmud ı_nrlşkyms maeil_ıuüd k_laiuetoı deiıaouüöl tiaeı_ulüm siıateyoüu yaoeıiülur uln_rmytşz orlnskdymğ ştl_iıameu biaeuoölüı ünrm_zklst z_iaeılgdu çeiaı_löom geiöüurıao ğiıeluramü ceaıiuüro_ önrzlsgkğy pa_ıloiert veiaru_cld haietı_lür faiı_loert jieı_aklöd âl_hd woear_in",
  },
  uk: {
    letters: "3_ 4оанивтері 5кспмудл 6зяьб 7йчгцюхжє 8шфї 9щ 11ґ",
    followers:
      "_пвзнсдкро ов_рмгсдзн ан_тлврмзч ноаниеяіту и_мсйктхвн ваиіо_енук тиаорьеуін енр_кдмств роеиаіу_тн і_двнлскйї коауил_тір стяиуекпол пореіаиул_ м_аіиеоувк у_втєспмлр доаніеки_у льоіаеияю_ занвмо_удб я_дмктзвхн ь_нскотшбм блуаіроеи_ й_лтнсмдок чеиані_коу гоаруінл_е ціеьяиюа_у ю_вчтєюдрж х_іоеинруа жениуал_оі є_тмкдюнсї шиеунаіток фіаоурелт_ ї_хвїнтйдє щоеауиі_т ґ_уіриадво",
  },
  vi: {
    letters: "2_ 4nhti 5c̣gaếủô 6ưđoâm̀ơpkryl̃ 7bádàăvs 8óeíx 9ùúq 10é 11èfwj",
    followers:
      "_tcđnklbhm ng_hêàôăóa h_iưaoôâuê th_riưaâôê i_ệǹảá̃ ch_uâáaóôơ ̣nc_ptiumo g_iăhưouơa a_̣̉ñyoiu ệ́̉ǹum_̃ ́n_ticupmy u_̣ôỷnâã ̉_niaumyoe ộ́ñ̉̀_im ượ́̃̉̀_au đôiưaêâăou o_̣n̉aá̃àă ậ́̀̃̉nyum m_ôuaơàâiă ̀n_uimayk ợ́̀̉ñ_iu p_hiasertl khiêyí_éeè raoiôươêíá y_ế̀t̉̃sy lêàiôaâươu ̃_niayutso biaôăâoáêơ ácn_itopym dưuaùâiòoà à_nioymu ặ́ǹ̃m̉_â viàơêăâueù sôaưăáeơou ó_ainmctpo ẽo_̣̉mncr ícn_mtapuh xuáeaóưêoé ùny_iam úcn_tpiy qu_r épntoc_m è_nmo f_diofastr wis_uea je_",
  },
  zh_CN: {
    letters:
      "3_ 5的 6用件不文 7无数在法有个中一是为字出时行定名符标 8使置表式可能输目对要到选入列示效以作指设于录已器未项据存程本分进将包新错取号值类或接 9制显型大引信前序被间除没上过和正提动模误户息支命配了组参务后格重所建部令位更下密应空度打加库内并码子索系失发认关小您查语区多换开签需当如最图改写此量果读持必称记现变理键成创证则否同合版操统复解从败象含须删服只编交这钥义请地结来软单找许会处 10转者它非移该启外态期主回工函执安节默方略自检其任允获段点性限次色长块串档容之超口条始生全印状向但运消匹准知通识备载代级归头调连路而按别问与止达属径至计日端确装缓束集源像链每机排第相元试化保线题面修体少缺经整规志视忽给页何析明权求冲展择窗意事缩域由完算告等返范 11围书退址验注宽终询锁得因具环添带闭替供送份太比搜隔起管扩常且仅导实基触放压辑描共助素边预访话跳禁构框远两临收些清控跟特原述仓二联也补储菜功直断说受平员译盘继样旧恢形里先留坏尾响句手高插钮距境道反立映初偏切右及颜覆待布盖续然左踪即销异强突警角栏缀们弃递约停他报真尝丁套 12绝树增影见流活损群快根翻聚言都校享齐测音释总例帮离把议照零种板丢协词藏首层传登界还射步资决较致附公再好细省克网光情依推水击望游速片秒滚十隐填册拉括划策另兼绑赖详暂做母声屏尔适历吊架互充拒才滤身产额差台升想够邮么封考足某看亚随仍人短截那阅况客尚希挂优白局针若物假景近焦吗简维末就绘私激电卡周戳三频护国候监磁鼠脚死览精顺余顶循隆我槽夹遇 13父哪负哈散幕捷栈寻络阻史硬风普低斜尺际寸垂箭嵌天殊六延侧承背去似你溢深落逻利卷浮迟贮着双核卸尽订月追术寄虑案弹媒画废刷竖西唯家典稀疏年钟虚减杠越柄拟滑尼拷逗摘占独贝率底各饰赋桌美免拥辅永扫八便斯微簇车英授避力心族四早固浅渲染浏纸叠播阿举 14久奇很罗兰派站剩汇严造纹什静塞德混冒副牌张感批摸耗商帐质满敏拖歧枚伪透均亮纯掩彩住介味料拣账陷降荐驱牙轮听价笔割遍几堆乎缘毁紧波拆却让予巴折剪曲贴涉诊糊宏鉴己杀纳般伯闲镜队老匙毫东阴撤粘跨凭专阶钩马极偶横姓箱五论故闪捕星松古破观烁干违俄绕旋倍险匿累悬技脱演崩溃概既锚鸣",
    followers: "",
  },
  zh_TW: {
    letters:
      "3_ 5的 6用檔 7不無定案有在法式字數個使時目中指示是出為設 8名一選列入取標件要位行輸元項可以作資效到號顯新已存稱未能錯本區錄程動分者於提除將引符訊表前誤組或 9格結值開合令沒對重間正大後料所更過模否置變碼支建鍵文會版下型度來記執如上理空語預器內被應工立包啟發這子寫讀單生小交了果和此解需鑰您類失端最加成則多物換證體請視移參編態至進得連機敗方非串圖從套並序同只狀之相自 10代處期庫統路關徑含系容按略找回準金修簽頭當息次該印部明援性命裝線色刪制始其服塊密別窗複第索主安整任傳外規完而籤長轉點面改現載與向必等製像接義併每限全知擇檢源查排但縮群尋原忽欄何許確份停寬段須條影封止它題束遠清域伺頁快址信少放允具驗暫由通增範衝試憑供經配級控基化屬求保 11備及送地譯尾搜算軟析邊鈕樣量權儲隔計說圍識功註章比因函先給終境追離告日顏直輯產壓替白留實特太兩意做缺平閉常描管蹤素補鎖游切底右述網盤憶超附景覆且些受集左他也棄掛跳高強斷你即二緩問較消起反警匯異繪音環依人情調形翻偏若損還片展身僅決員映尚遞流觸核把舊照操話務水捲續共好嘗真收登齊助蓋響然報突樹 12都垂壞透尺絕隱初測達綴運們細母拉碟協差叫覽認亞繼待寸手想際詳介根打割疊冊署擴事捷滑銷幕額呼種裡導隨致十框側拒短適考界焦就迴才撤秒距充階再零例公構括畫某夾復節推廢見誌簡電假帶延濾層詢布雜般背填退步螢藏盒斜跟我近箭鏈鼠逾頂三媒著首堆卡業總湊截利歷訂速落嗎瀏互足詞言戳讓帳彩旗聯另監持擬仍演似護擊插順家捨雙況板末私月據道射 13偵書疏維永史授餘深毀望稀磁爾卻貯去殊精礎優聲往遺專緒看天架美郵戶角升緣硬西唯嵌享羅輔心六國虛克係低閱哪光派副遇陣周議稿釋候早脫桌尼滿剪圈策傾星斯阻佈麼紙省八率張伸年埠負遲獲夠住英四摘注垃圾既術盡微台嚴返那減造辨播溢父紀靜逗剩彈力飾綁倒遮良固貼紋便普德揀橫蘭絡臺循亦擁採匙鐘什慮 14牙涉奇抓拖阿臨學罩觀族冒獨句混桶領萬判活幾波塔週昇陽軌散筆款漏鬆浮擷馬很純亮脈卷偽掉希臭蟲技陰東各卸刻校障予巴麥掃里淺律礙抑避免靠閃極降吻聽折丁剛禁眠耗輪品輕遍己易批感商遭呈佔鏡拼均淡針篩久佳錨曲塞姓槽爍納典隸診論半皆稽陷匣舉藉騰林綠倍敘紅攜米賴伯勢毫越腦質胚瑞烏歐客防伊五阱繫匿聚鉤士藍姆敏巨箱曳洛",
    followers: "",
  },
} as const;
