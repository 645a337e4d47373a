// Words and phrases by what they signal in a prompt. A final * matches any ending. Letter case, accents and
// apostrophes are ignored. The classifier learns a weight for each class, so retrain it after any change here.

{Cue::assent,
 "yes,y,ye,yep,yeah,yup,ya,ok,okay,k,sure,alright,right,fine,agreed,approved,correct,exactly,no,n,nope,nah,lgtm,good,"
 "great,nice,cool,perfect,awesome,excellent,amazing,thanks,thank you,thx,sounds good,looks good,got it,hi,hello,hey,"
 "hmm,ah,aha,wow,brilliant,wonderful,cheers,understood,gotcha,done,oh,oops,sorry,wait,sim,beleza,legal,otimo,"
 "perfeito,obrigad*,si,vale,gracias,ja,nein,danke,oui,merci,grazie,はい,ありがとう,お願い,了解,いいです,好的,可以,"
 "谢谢,没问题,да,нет,спасибо,네,approve,confirmed,claro,isso,certo,listo,bueno,genial,gut,super,daccord,parfait,ок,"
 "хорошо,отлично,давай,嗯,很好,不错,좋아,고마워,응"},
{Cue::go_ahead,
 "back to,get back to,go back to,finish it,finish up,"
 "continu*,proceed*,go on,go ahead,go for it,keep going,carry on,do it,do that,do this,do so,go with,resume,"
 "try again,retry,move on,ship it,never mind,nvm,that worked,it worked,it works,works now,all done,adelante,weiter,"
 "vas y,prossig*,pode seguir,続け,進めて,继续,продолж*,진행,계속,next step,next task,next one,pode continuar,segue,"
 "sigue adelante,mach weiter,дальше,続き"},
{Cue::connective,
 "now,and,also,then,next,but,so,same,actually,just,first,plus,agora,tambem,ahora,tambien,jetzt,auch,maintenant,aussi,"
 "次に,あと,现在,然后,теперь"},
{Cue::polite,
 "please,pls,plz,can you,could you,would you,can u,can we,could we,lets,let us,i want you to,i want to,id like to,"
 "id like you to,i would like to,i need you to,i need to,we need to,we should,we want to,help me,you should,i think,"
 "maybe,carefully,thoroughly,por favor,voce pode,pode,bitte,puedes,请,帮我,пожалуйста"},
{Cue::back_reference, "it,them,those,these,same,again,too,as well,the rest,the other*,that one,this one,isso,eso,それ"},
{Cue::news,
 "i just,i have,ive,i already,i did,i changed,i added,i fixed,i updated,i set,ill,i will,let me,i meant,my bad,done,"
 "merged,restarted,is up,is running,my mistake,it was,turns out,ja fiz,ya lo,я уже,我已经,ました,했어"},
{Cue::condition, "if,whether,unless,sure,ensure,verify,should"},
{Cue::still, "still,ainda,continua,todavia,sigue,immer noch,toujours,まだ,还是,仍然,依然,все еще,여전히,아직"},
{Cue::complaint,
 "still not,still doesnt,still does not,still isnt,still wont,still nothing,still getting,still seeing,still get the,"
 "still see the,still happen*,still the same,its still there,bug is still there,still no luck,still red,same error,same problem,same issue,"
 "same failure,that didnt work,that did not work,that doesnt work,it didnt work,didnt help,did not help,didnt fix,"
 "did not fix,not fixed,thats wrong,that is wrong,wrong again,failed again,broken again,you broke,mesmo erro,"
 "mismo error,ainda nao funciona*,immer noch nicht,toujours pas,直ってい,直ってな,同じエラー,还是不"},
{Cue::fault,
 "deadlock*,死锁,デッドロック,"
 "bug,bugs,buggy,error*,fail*,crash*,broke*,break*,wrong*,incorrect*,issue,problem*,exception*,panic*,segfault*,hang,"
 "hangs,hanging,stuck,freez*,frozen,regress*,flak*,glitch*,flicker*,jitter*,corrupt*,garbage,blank,not work*,"
 "doesnt work,does not work,didnt work,isnt work*,no longer,nothing happens,stopped,times out,timed out,unexpected*,"
 "weird,strange,unauthorized,forbidden,refused,denied,warning*,erro,erros,falha*,falla*,trava*,quebr*,nao funciona*,"
 "nao esta funcionando,no funciona,errad*,fehler*,absturz*,sturzt,funktioniert nicht,erreur*,plante,marche pas,"
 "fonctionne pas,エラー,失敗,不具合,バグ,動かな,動きません,落ち,問題,报错,错误,失败,崩溃,问题,不工作,ошибк*,падает,"
 "не работает,오류,에러,버그,실패,not show*,not load*,missing,nao aparece,no aparece,no carga,kaputt,баг*,"
 "не отобража*,сломал*,不显示,没反应,无法,不对,不了,异常,卡住,されない,されません,おかしい,안 돼,안돼,안됨,문제"},
{Cue::negation, "not,doesnt,dont,isnt,arent,wont,cant,cannot,didnt,never,nothing,nao,nicht,pas,ません,ない,没有,не"},
{Cue::symptom,
 "when i,whenever,after i,i get,i got,im getting,i am getting,getting,i see,im seeing,i am seeing,seeing,i noticed,"
 "noticing,i tried,i ran,happens,happening,occurs,expected,sometimes,randomly,keeps,even though,seems,appears,"
 "currently,right now,anymore,used to,quando eu,cuando,wenn ich"},
{Cue::diagnose,
 "debug*,investig*,diagnos*,troubleshoot*,root cause,the cause,causing,figure out,find out why,track down,dig,"
 "look into,take a look,whats wrong,what is wrong,going on,reproduc*,bisect,profile it,analy*,causa,descubr*,"
 "verifi*,ursache,調査,原因,調べ,排查,定位,причин*,원인"},
{Cue::fix,
 "fix*,resolve,solve,repair,address,handle,corrig*,corrij*,consert*,arregl*,beheb*,korrigier*,修正,直して,対応,修复,解决,"
 "исправ*,почини*,수정,고쳐"},
{Cue::build,
 "implement*,build,develop,integrat*,support for,add support,wire,hook up,set up,setup,automate,feature,"
 "functionality,end to end,desenvolv*,funcionalidade*,実装,機能,实现,开发,功能,реализ*,구현,scaffold*,test coverage,"
 "unit tests,tests for,integr*,developp*,desarroll*,разработ*,интегр*,支持,接入,集成,対応させ,導入,기능,연동"},
{Cue::rework,
 "refactor*,rewrit*,rework*,migrat*,port,convert,restructur*,reorganiz*,reorganis*,overhaul,consolidat*,extract,"
 "split,optimiz*,optimis*,upgrad*,simplif*,clean up,cleanup,dedup*,duplicat*,speed up,improv*,enhanc*,harden,audit,"
 "refator*,reescrev*,melhor*,aprimor*,リファクタ,移行,最適化,改善,重构,迁移,优化,рефактор*,перепиш*,리팩,"
 "break up the,modulariz*,reestrutur*,reestructur*,mejora*,улучш*,оптимиз*,拆分,重写,整理,개선"},
{Cue::hard_topic,
 "race,deadlock*,concurren*,thread*,mutex,lock,locking,leak*,memory,performance,slow*,latency,secur*,vulnerab*,"
 "encrypt*,auth,authenticat*,authoriz*,oauth,oidc,token*,transaction*,cach*,sync*,async*,websocket*,stream*,queue*,"
 "algorithm*,parser,compiler,protocol*,database,query,queries,persist*,collision*,physics,render*,pipeline*,deploy*,"
 "session*,state,logic,内存,并发,性能"},
{Cue::breadth,
 "all,every,entire,whole,across,throughout,everywhere,everything,codebase,completely,fully,comprehensive*,thorough*,"
 "deep*,holistic*,detailed,properly,including,todos,todas,tudo,全部,すべて,所有,整个"},
{Cue::edit,
 "change,modify,edit,rename,remove,delete,drop,replace,move,swap,set,put,use,update,bump,hide,disable,enable,"
 "increase,decrease,reduce,adjust,tweak,center,align,revert,undo,switch,turn off,turn on,get rid,comment out,"
 "uncomment,mention,keep,shorten,ignore,pin,print,mude,muda,troca,troque,altere,remova,tire,tira,coloque,coloca,"
 "deixe,atualiz*,renome*,cambia,quita,elimina,actualiza,andere,entferne,losche,renomme,supprime,変更,削除,更新,追記,"
 "消して,改成,改为,修改,删除,刪除,删掉,去掉,переимен*,убери,удали,поменяй,измени,변경,삭제,omit,ensure,sort,reorder,"
 "wrap,lower,raise,mova,mover,aumente,diminua,remover,alterar,cambiar,mueve,pon,замени,перемести,уменьши,увеличь,"
 "换成,调整,隐藏,改一下,重命名,にして,移動,바꿔,지워"},
{Cue::add,
 "add,make,create,write,insert,append,include,generate,adicion*,crie,cria,faca,anade,agrega,crea,fuge,erstelle,"
 "ajoute,追加,作成,添加,增加,加上,добав*,추가,agregar,criar,gere,escreva,escribe,создай,сделай,напиши,加一个,新增,"
 "写一,創建,创建,作って,書いて,만들어"},
{Cue::chore,
 "commit,push,rebase,stage,run,rerun,install,format,lint*,tag,open a pr,create a pr,branch,コミット,プッシュ,提交,"
 "merge,squash,stash,checkout,pull,amend,worktree,release,comit*,коммит*,закоммит*,запуш*,запусти,推送,合并,マージ,"
 "実行,커밋,푸시"},
{Cue::looks,
 "color*,colour*,font*,padding,margin*,border*,background,bg,spacing,gap,width,height,size,icon*,logo,button*,label*,"
 "title,heading,header,footer,text,bold,italic,opacity,shadow,rounded,hover,css,px,badge,tooltip,placeholder,bigger,"
 "smaller,larger,wider,narrower,lighter,darker,left,top,bottom,red,green,blue,white,black,gray,grey,cor,botao,boton,"
 "titulo,farbe,couleur,色,ボタン,按钮,标题,字体,цвет,색상,버튼"},
{Cue::trifle,
 "typo*,spelling,readme,changelog,comment,comments,docstring*,gitignore,license,version,import,imports,variable,"
 "constant,line,lines,wording,word,sentence,link,links,name,default,flag,log,logs,unused,whitespace,indent*,note,"
 "docs,a bit,a little,slightly,small,tiny,minor,quick*,simple,instead of,rather than,errata,tippfehler,タイポ,誤字,"
 "コメント,注释,错别字,опечат*,오타,gitattributes,env,timeout,port,path,filename,one line,默认"},
{Cue::design,
 "design*,redesign*,architect*,rearchitect*,rethink*,re think*,adr,rfc,data model*,arquitet*,arquitect*,architekt*,"
 "architett*,disen*,projete,projetar,entwirf,entwurf,concoi*,conception,progett*,設計,アーキテクチャ,设计,架构,архитектур*,"
 "спроектир*,설계,아키텍처"},
{Cue::structure,
 "structur*,abstraction*,layer*,boundar*,coupl*,decoupl*,interface*,contract*,schema*,api,apis,pattern*,modul*,"
 "component*,responsibilit*,concept*,primitive*,system,systems,service*,microservice*,monolith*,encapsul*,separat*,"
 "unify,source of truth,mechanism,model,hierarch*,convention*,framework,ecs,own,owns,estrutur*,estructur*,構成,責務,"
 "结构,模块,table,tables,entity,entities,domain,separate,single,shared,belong*,live in,camada*,capa,слой,структур*,"
 "схем*,сущност*,抽象,接口,分层,解耦,耦合,구조"},
{Cue::quality,
 "scal*,maintainab*,extensib*,flexib*,composab*,reusab*,pluggable,generic,elegant,clean,cleaner,cleanest,simpler,"
 "complex*,robust,ergonomic*,long term,future,fundamental*,overengineer*,idiomatic,best practice*,smell*,high level,"
 "escalab*,拡張,扩展"},
{Cue::weigh,
 "should we,should i,should it,should this,should the,should each,should they,shouldnt,what if,how should,how would,"
 "how could,how might,how can we,how do we,where should,what should,would it,wouldnt,do we really,best way,"
 "better way,right way,is it better,make sense,makes more sense,make more sense,good idea,what about,how about,"
 "more sense,be better,better to,right approach,best approach,better approach,good approach,worth,devemos,deveriamos,"
 "deberiamos,faz sentido,melhor forma,sollten wir,べき,应该,как лучше,why not,why dont we,couldnt we,"
 "could we instead,instead of,do we need,or should,or is it,is it worth,e se,seria melhor,vale a pena,conviene,"
 "seria mejor,tiene sentido,стоит ли,может лучше,есть ли смысл,是不是应该,要不要,还是,合理,更好,有必要,方がいい,"
 "方が良,どちら,どうでしょう,좋을까,나을까,어떨까"},
{Cue::opinion,
 "what do you think,do you think,thoughts,thought,your opinion,your take,think about,think through,thinking,wonder*,"
 "consider*,discuss*,decide,decision*,propos*,recommend*,suggest*,critique,evaluate,im not sure,i feel,feels,imo,"
 "idea,voce acha,pense,相談,提案,建议,ultrathink,reason about,que opinas,que te parece,как думаешь,как считаешь,"
 "предложи,你觉得,考虑,讨论,思考,どう思,検討,생각"},
{Cue::options,
 "approach*,option,options,alternative*,tradeoff*,trade off*,pros,cons,versus,vs,strateg*,solution*,implication*,"
 "hybrid,abordage*,ventajas,nachteile,方針,メリット,方案,компромисс*,вариант*,подход*,opcion*,opcao,opcoes,enfoque*,"
 "优缺点,方式,方法"},
{Cue::plan,
 "plan,plans,planning,planned,replan,roadmap*,road map,plano,planej*,planifi*,planung,piano,計画,プラン,ロードマップ,计划,规划,"
 "план*,계획,로드맵"},
{Cue::make_plan,
 "a plan,create plan,make plan,write plan,detailed plan,implementation plan,action plan,migration plan,revised plan,"
 "new plan,next plan,lets plan,plan for,plan to,plan out,plan how,plan the,plan it,plan this,update the plan,"
 "revise the plan,review the plan,break down,breakdown,break this,break it,break up,your plan,plan first,a spec,"
 "the spec,gh issue*,github issue*,create issue*,dont implement,do not implement,before implementing,an issue,"
 "a ticket,um issue,uma issue,um plano,un plan,einen plan,a prd,the prd,a roadmap,user stories,sub issue*,"
 "a checklist,a todo,to the plan,in the plan,our plan,o plano,el plan,составь,制定,拆解,洗い出"},
{Cue::schedule,
 "phase*,milestone*,sprint*,backlog,priorit*,repriorit*,timeline,estimate*,scope,epic*,ticket*,issues,task,tasks,"
 "subtask*,stories,todo*,checklist,steps,step by step,sequenc*,rollout,mvp,prd,spec,requirements,remaining,triage,"
 "outline,draft,defer*,tarefa*,tarea*,fase*,etape*,prioriz*,meilenstein*,タスク,優先,フェーズ,任务,优先,阶段,задач*,"
 "작업,board,linear,jira,deadline,week,weeks,in order,what order,start with,pendente*,pendiente*,cronograma,этап*,"
 "приоритет*,步骤,待办,排期,手順,단계,우선순위"},
{Cue::what_next,
 "whats next,what is next,what next,next steps,work on next,do next,whats left,what is left,what remains,tackle,"
 "do first,proximos passos,nachsten schritte,次にやる,下一步,now what,what now,what should we do,what should we work,"
 "where do we start,left to do,anything left,outstanding,o que falta,proximo passo,que sigue,que falta,"
 "siguiente paso,что дальше,что осталось,接下来,还剩,次は何,残り,다음"},
{Cue::carry_out,
 "implement the plan,implement this plan,implement the following plan,execute*,implement phase,follow the plan,"
 "as planned,according to the plan,start phase,start implementing"},
{Cue::wh_word,
 "what,whats,which,where,wheres,who,how,hows,o que,qual,quais,onde,como,que,cual,donde,was,wie,wo,welche*,quoi,quel*,"
 "何,どこ,どの,どう,什么,哪,怎么,如何,что,как,где,무엇,어디,어떻게,quanto*,cuanto*,како*,зачем,сколько,多少,뭐,무슨,"
 "어떤"},
{Cue::why, "why,how come,por que,porque,warum,pourquoi,なぜ,为什么,почему,왜"},
{Cue::asks_fact,
 "is there,are there,is it,is this,is that,is the,are the,are we,are they,does,do we,do i,did,have we,has the,"
 "was the,isnt there,what is,what are,whats the,what does,what do,what happens,how does,how do,how is,how are,"
 "how many,how much,how long,where is,where are,where do*,ますか,ですか,吗,是什么,can i,how can i,how would i,"
 "should i,is it possible,есть ли,是否,有没有,でしょうか,のか,나요,는지,인가"},
{Cue::auxiliary, "is,are,was,were,does,did,has,have,isnt,arent,doesnt,will"},
{Cue::about_what_is,
 "how was,how were,why is,why are,why was,why does,why do,why did,has this,has it,have we,did we,did you,do we have,"
 "is there,are there,are these,am i,is that right,is that correct,correctly,i thought,at the moment,already,existing,"
 "works,work,handled,used,supported,defined,stored"},
{Cue::explain,
 "to know,a question,quick question,how to,tutorial,familiar*,no changes,dont change,教我,告诉我,explain*,"
 "explanation,describe,summar*,overview,tell me,show me,walk me,walk through,understand*,clarify,remind me,teach,"
 "list,difference*,mean,means,purpose,curious,question,confirm,expli*,erklar*,spiega*,saber,entender,説明,教えて,"
 "とは,概要,解释,介绍,区别,объясни*,расскажи,설명,give me,simply,example*,me diga,me mostre,dime,muestrame,покажи,"
 "опиши,поясни,说明,解析,看看,列出,作用,意思,意味,違い,알려,차이"},
{Cue::research,
 "research*,explor*,can be improved,could be improved,what could,what else,any ideas,look up,look at,look through,"
 "search,find,read,check,learn,compare,brainstorm*,ideas,survey,inspect,documentation,competitor*,libraries,pesquis*,"
 "olhe,调研,搜索,найди,изучи,проверь,посмотри,busca*,procure,查一下,检查,查看,確認,探して,확인,찾아"},
{Cue::review, "review*,feedback,revis*,レビュー,审查"},
{Cue::wish, "i want,id like,i would like,i need,we need,we want,should be,needs to,must,quero,preciso,quiero,necesito"},
{Cue::sum_up, "summar*,synthes*,recap*,overview,resum*,zusammenfass*,要約,まとめ,总结"},
{Cue::code,
 "code,function*,class,classes,method*,test*,file,files,script*,repo*,compil*,typescript,javascript,python,rust,java,"
 "sql,endpoint*,codigo,funcao,funcion,コード,関数,代码,函数,код*"},
{Cue::english,
 "the,this,that,to,of,and,is,are,it,for,with,in,on,you,we,i,be,can,what,how,not,my,from,please,all,when,why,add,fix"},
{Cue::foreign,
 "de,que,para,uma,um,una,el,la,los,las,con,por,del,esse,essa,esta,nao,voce,der,das,und,ist,nicht,mit,ein,eine,den,le,"
 "les,des,une,est,pour,dans,il,di,che,della,het,een,van,dat,och,att,og,nie,sie,jest,ve,bir,bu,yang,dan,untuk,ini"},
