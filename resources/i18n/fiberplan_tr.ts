<?xml version='1.0' encoding='utf-8'?>
<TS version="2.1" language="tr">
  <!-- Model-translated: no native speaker has reviewed it. -->
  <context>
    <name>FiberPlan</name>
    <message>
      <source>Design a fiber network…</source>
      <translation>Fiber şebeke tasarla…</translation>
    </message>
    <message>
      <source>No bound is given, because the one that was worked out contradicts this result. The result itself passed every check. Please report this fault, with your inputs.</source>
      <translation>Sınır verilmiyor, çünkü hesaplanan sınır bu sonuçla çelişiyor. Sonucun kendisi tüm denetimlerden geçti. Lütfen bu hatayı girdilerinizle birlikte bildirin.</translation>
    </message>
    <message>
      <source>The run ran out of memory. Close other programs, or select a smaller area.</source>
      <translation>Çalıştırmanın belleği tükendi. Başka programları kapatın veya daha küçük bir alan seçin.</translation>
    </message>
    <message>
      <source>CBC ended without an answer (exit code {code}), so the search stopped early. Solve again, or use HiGHS.</source>
      <translation>CBC yanıt vermeden sona erdi (çıkış kodu {code}); bu yüzden arama erken durdu. Yeniden çözün veya HiGHS kullanın.</translation>
    </message>
    <message>
      <source>CBC could not be started: {0}</source>
      <translation>CBC başlatılamadı: {0}</translation>
    </message>
    <message>
      <source>Raising the lower bound</source>
      <translation>Alt sınır yükseltiliyor</translation>
    </message>
    <message>
      <source>Closing the gap</source>
      <translation>Alt sınırla fark kapatılıyor</translation>
    </message>
    <message>
      <source>{name} is not installed, is too old, or does not start. Click “Install solvers” in the FiberPlan dialog, or run the algorithm fiberplan:installsolvers.</source>
      <translation>{name} kurulu değil, çok eski veya başlamıyor. FiberPlan penceresinde “Çözücüleri kur”a tıklayın veya fiberplan:installsolvers algoritmasını çalıştırın.</translation>
    </message>
    <message>
      <source>{names}, … ({count} in all)</source>
      <translation>{names}, … (toplam {count})</translation>
    </message>
    <message>
      <source>It costs {0:.2f}, not {1:.2f}.</source>
      <translation>Maliyeti {1:.2f} değil, {0:.2f}.</translation>
    </message>
    <message>
      <source>The design failed its check and is withheld. {0}</source>
      <translation>Tasarım denetimden geçemediği için sunulmuyor. {0}</translation>
    </message>
    <message>
      <source>No building can be served. Point {id}: {reason} Ease that limit.</source>
      <translation>Hiçbir binaya hizmet verilemiyor. Nokta {id}: {reason} Bu kısıtı gevşetin.</translation>
    </message>
    <message>
      <source>Every site for a terminal within {0:g} m of drop cable is barred.</source>
      <translation>{0:g} m abone bağlantı kablosuyla erişilebilen tüm terminal yerleri yasak (barred).</translation>
    </message>
    <message>
      <source>No site for a cabinet is within reach.</source>
      <translation>Erişim mesafesi içinde kabin yeri yok.</translation>
    </message>
    <message>
      <source>Its fiber path is at least {0:.0f} m, and the reach is {1:.0f} m.</source>
      <translation>Fiber yolu en az {0:.0f} m, erişim mesafesi ise {1:.0f} m.</translation>
    </message>
    <message>
      <source>Its fiber path is at least {0:.0f} m, and the loss budget allows {1:.0f} m.</source>
      <translation>Fiber yolu en az {0:.0f} m, kayıp bütçesi ise en fazla {1:.0f} m'ye izin veriyor.</translation>
    </message>
    <message>
      <source>Cascaded</source>
      <translation>Kademeli</translation>
    </message>
    <message>
      <source>Centralised</source>
      <translation>Merkezi</translation>
    </message>
    <message>
      <source>Microduct</source>
      <translation>Mikro kanal</translation>
    </message>
    <message>
      <source>Point-to-point</source>
      <translation>Noktadan noktaya</translation>
    </message>
    <message>
      <source>{0}: give at least one size, in whole numbers from 1.</source>
      <translation>{0}: 1 veya daha büyük tam sayı olarak en az bir kapasite verin.</translation>
    </message>
    <message>
      <source>{0}: a size is listed twice. Keep one of them.</source>
      <translation>{0}: aynı kapasite iki kez geçiyor. Yalnızca birini bırakın.</translation>
    </message>
    <message>
      <source>{0}: a price is below 0. Correct it.</source>
      <translation>{0}: fiyatlardan biri 0'dan küçük. Düzeltin.</translation>
    </message>
    <message>
      <source>The duct holds {0} cables, and takes {1:.0f}.</source>
      <translation>Kanalda {0} kablo var; kanal {1:.0f} kablo alır.</translation>
    </message>
    <message>
      <source>The pole carries {0} cables, and takes {1:.0f}.</source>
      <translation>Direkte {0} kablo var; direk {1:.0f} kablo taşır.</translation>
    </message>
    <message>
      <source>Duct</source>
      <translation>Kanal</translation>
    </message>
    <message>
      <source>It is opened where it has no chamber and no break-in.</source>
      <translation>Menholü ve ara girişi olmayan bir yerde açılmış.</translation>
    </message>
    <message>
      <source>Span</source>
      <translation>Direk açıklığı</translation>
    </message>
    <message>
      <source>It is {0:.0f} m long, above {1:g} m.</source>
      <translation>Uzunluğu {0:.0f} m; sınır {1:g} m.</translation>
    </message>
    <message>
      <source>Aerial drop</source>
      <translation>Havai abone bağlantısı</translation>
    </message>
    <message>
      <source>Microduct does not go on poles.</source>
      <translation>Mikro boru direklere asılmaz.</translation>
    </message>
    <message>
      <source>It lies in the serving area “{0}”, and is not on the one cabinet of that area.</source>
      <translation>“{0}” hizmet bölgesinde yer alıyor, ancak o bölgenin tek kabinine bağlı değil.</translation>
    </message>
    <message>
      <source>There are {0} cabinets, and at most {1:.0f} are allowed.</source>
      <translation>{0} kabin var; en çok {1:.0f} kabine izin veriliyor.</translation>
    </message>
    <message>
      <source>A cable runs {0:.0f} m without a chamber or a cabinet, above {1:g} m.</source>
      <translation>Bir kablo menhol veya kabin olmadan {0:.0f} m ilerliyor; sınır {1:g} m.</translation>
    </message>
    <message>
      <source>It holds {0} splices, and has room for {1:.0f}.</source>
      <translation>{0} ek içeriyor; yalnızca {1:.0f} ek için yeri var.</translation>
    </message>
    <message>
      <source>Closure</source>
      <translation>Ek kutusu</translation>
    </message>
    <message>
      <source>Splice</source>
      <translation>Ek</translation>
    </message>
    <message>
      <source>No closure or other box holds it.</source>
      <translation>Hiçbir ek kutusunda veya başka bir kutuda değil.</translation>
    </message>
    <message>
      <source>A feeder may not be opened in a terminal.</source>
      <translation>Besleme kablosu terminalde açılamaz.</translation>
    </message>
    <message>
      <source>Size {0} is not in the catalogue.</source>
      <translation>{0} kapasitesi katalogda yok.</translation>
    </message>
    <message>
      <source>It is buried, and lies in no chamber.</source>
      <translation>Yer altında, ancak bir menholde değil.</translation>
    </message>
    <message>
      <source>It has no path to the central.</source>
      <translation>Santrale giden yolu yok.</translation>
    </message>
    <message>
      <source>Two centrals feed one cabinet.</source>
      <translation>Bir kabini iki santral besliyor.</translation>
    </message>
    <message>
      <source>Choosing the trenches</source>
      <translation>Kazı güzergâhları seçiliyor</translation>
    </message>
    <message>
      <source>Scenario {0} of {1}</source>
      <translation>Senaryo {0} / {1}</translation>
    </message>
    <message>
      <source>The budget passes more elsewhere.</source>
      <translation>Bütçe başka yerde daha çok haneyi kapsıyor.</translation>
    </message>
    <message>
      <source>It would cost more than it brings in.</source>
      <translation>Getireceğinden fazlasına mal olur.</translation>
    </message>
    <message>
      <source>The coverage is reached more cheaply without it.</source>
      <translation>Kapsama, onsuz daha ucuza sağlanıyor.</translation>
    </message>
    <message>
      <source>Choosing the homes</source>
      <translation>Haneler seçiliyor</translation>
    </message>
    <message>
      <source>Improving the design</source>
      <translation>Tasarım iyileştiriliyor</translation>
    </message>
    <message>
      <source>No homes were found that pay for their network. Raise “Value of a home”.</source>
      <translation>Şebekesini ödeyen hane bulunamadı. “Bir hanenin değeri”ni yükseltin.</translation>
    </message>
    <message>
      <source>A budget of {0} does not pay for the homes that must be served. It takes {1}.</source>
      <translation>{0} tutarındaki bütçe, hizmet zorunlu hanelere yetmiyor. {1} gerekir.</translation>
    </message>
    <message>
      <source>A budget of {0} buys no home. The first takes {1}.</source>
      <translation>{0} tutarındaki bütçe hiçbir haneye yetmiyor. İlki için {1} gerekir.</translation>
    </message>
    <message>
      <source>It is locked, but was moved, changed or left out.</source>
      <translation>Kilitli, ancak taşınmış, değiştirilmiş veya dışarıda bırakılmış.</translation>
    </message>
    <message>
      <source>The design costs {0:.2f}, and may cost {1:.2f}.</source>
      <translation>Tasarımın maliyeti {0:.2f}, izin verilen ise {1:.2f}.</translation>
    </message>
    <message>
      <source>The design passes {0:g}, and must pass {1:g}.</source>
      <translation>Tasarım {0:g} kapsıyor, ancak {1:g} kapsamalı.</translation>
    </message>
    <message>
      <source>It is built, but was moved, changed or left out.</source>
      <translation>Kurulu, ancak taşınmış, değiştirilmiş veya dışarıda bırakılmış.</translation>
    </message>
    <message>
      <source>It counts as built, but was not built that way.</source>
      <translation>Kurulu sayılıyor, ancak bu şekilde kurulmadı.</translation>
    </message>
    <message>
      <source>It must be served, and is not.</source>
      <translation>Hizmet alması zorunlu, ancak almıyor.</translation>
    </message>
    <message>
      <source>Budget</source>
      <translation>Bütçe</translation>
    </message>
    <message>
      <source>Coverage</source>
      <translation>Kapsama</translation>
    </message>
    <message>
      <source>The cabinet at {0}</source>
      <translation>{0} konumundaki kabin</translation>
    </message>
    <message>
      <source>Another part has the same name, so this one is called {0}.</source>
      <translation>Başka bir parça aynı adı taşıdığı için buna {0} adı verildi.</translation>
    </message>
    <message>
      <source>Its size is {0}, but it needs {1}. It was given that size, and counts as full.</source>
      <translation>Boyutu {0}, ancak {1} gerekiyor. Bu boyut verildi ve dolu sayılıyor.</translation>
    </message>
    <message>
      <source>Check its size, its connections, the architecture and the splits.</source>
      <translation>Boyutunu, bağlantılarını, mimariyi ve bölme oranlarını denetleyin.</translation>
    </message>
    <message>
      <source>It has no size, and was given {0}, the least that will do.</source>
      <translation>Boyutu yok; yeterli olan en küçük boyut ({0}) verildi.</translation>
    </message>
    <message>
      <source>It feeds no box: it closes a ring, or is spare. It is kept, with all its fibers dark.</source>
      <translation>Hiçbir kutuyu beslemiyor: bir halkayı kapatıyor ya da yedek. Tüm fiberleri boş olarak korunuyor.</translation>
    </message>
    <message>
      <source>Give each part a name of its own.</source>
      <translation>Her parçaya ayrı bir ad verin.</translation>
    </message>
    <message>
      <source>Fill in its size, or choose the field that has it.</source>
      <translation>Boyutunu girin ya da boyutu içeren alanı seçin.</translation>
    </message>
    <message>
      <source>It comes back to a place that it has passed, and was opened there.</source>
      <translation>Daha önce geçtiği bir yere geri dönüyor ve orada açıldı.</translation>
    </message>
    <message>
      <source>If it should feed one, lead it to that box.</source>
      <translation>Bir kutuyu beslemesi gerekiyorsa o kutuya kadar uzatın.</translation>
    </message>
    <message>
      <source>Nothing, if it is a ring or a loop. Otherwise redraw it.</source>
      <translation>Halka ya da ilmekse bir şey gerekmez. Değilse yeniden çizin.</translation>
    </message>
    <message>
      <source>Its field names the terminal {0}, but its drop cable comes from {1}.</source>
      <translation>Alanında {0} terminali yazıyor, ancak abone bağlantı kablosu {1} terminalinden geliyor.</translation>
    </message>
    <message>
      <source>Its terminal is not joined to a central.</source>
      <translation>Terminali bir santrale bağlı değil.</translation>
    </message>
    <message>
      <source>Its terminal {0} is {1:.0f} m away, and no drop cable is drawn.</source>
      <translation>{0} terminali {1:.0f} m uzakta ve çizilmiş bir abone bağlantı kablosu yok.</translation>
    </message>
    <message>
      <source>It was connected there. Check the name of its terminal.</source>
      <translation>Oraya bağlandı. Terminalinin adını denetleyin.</translation>
    </message>
    <message>
      <source>Its terminal {0} has too few ports for its {1} homes.</source>
      <translation>{0} terminalinde {1} hanesi için yeterli port yok.</translation>
    </message>
    <message>
      <source>The cable was followed. Correct the field or the cable.</source>
      <translation>Kablo esas alındı. Alanı ya da kabloyu düzeltin.</translation>
    </message>
    <message>
      <source>No drop cable and no field joins it to a terminal.</source>
      <translation>Onu bir terminale bağlayan abone bağlantı kablosu ya da alan yok.</translation>
    </message>
    <message>
      <source>Delete it, or add its building to the demand.</source>
      <translation>Silin ya da binasını talebe ekleyin.</translation>
    </message>
    <message>
      <source>There is no terminal called {0}.</source>
      <translation>{0} adında bir terminal yok.</translation>
    </message>
    <message>
      <source>No way leads to it from its terminal {0}.</source>
      <translation>{0} terminalinden ona ulaşan bir yol yok.</translation>
    </message>
    <message>
      <source>No terminal within {0:g} m has free ports for its homes.</source>
      <translation>{0:g} m içindeki hiçbir terminalde haneleri için boş port yok.</translation>
    </message>
    <message>
      <source>Building {0} has another drop cable, so this one is left out.</source>
      <translation>{0} binasının başka bir abone bağlantı kablosu olduğu için bu kablo dışarıda bırakıldı.</translation>
    </message>
    <message>
      <source>No cable of its tier joins it to a central, so it is left out.</source>
      <translation>Kendi kademesinden hiçbir kablo onu bir santrale bağlamadığı için dışarıda bırakıldı.</translation>
    </message>
    <message>
      <source>Draw the missing cable, close the gap, or raise “Join within”.</source>
      <translation>Eksik kabloyu çizin, boşluğu kapatın ya da “Birleştirme mesafesi” değerini artırın.</translation>
    </message>
    <message>
      <source>Microduct has no terminals, so it is left out.</source>
      <translation>Mikro kanalda terminal olmadığı için dışarıda bırakıldı.</translation>
    </message>
    <message>
      <source>No building is joined to a central by these cables. Check that the layers belong together, and raise “Join within” if the cables end short of their boxes.</source>
      <translation>Bu kablolar hiçbir binayı bir santrale bağlamıyor. Katmanların birbirine ait olduğunu denetleyin; kablolar kutularına ulaşmadan bitiyorsa “Birleştirme mesafesi” değerini artırın.</translation>
    </message>
    <message>
      <source>Its field names {0}, but its cable comes from {1}.</source>
      <translation>Alanında {0} yazıyor, ancak kablosunun geldiği yer {1}.</translation>
    </message>
    <message>
      <source>It serves no building. It is kept, with all its ports free.</source>
      <translation>Hiçbir binaya hizmet vermiyor. Tüm portları boş olarak korunuyor.</translation>
    </message>
    <message>
      <source>Check the architecture.</source>
      <translation>Mimariyi denetleyin.</translation>
    </message>
    <message>
      <source>No drop cable and no field joins it to a cabinet.</source>
      <translation>Onu bir kabine bağlayan abone bağlantı kablosu ya da alan yok.</translation>
    </message>
    <message>
      <source>Cables are spliced here in no box, so a closure is assumed.</source>
      <translation>Kablolar burada kutusuz ekleniyor; bu nedenle bir ek kutusu varsayıldı.</translation>
    </message>
    <message>
      <source>Add the closure to its layer.</source>
      <translation>Ek kutusunu katmanına ekleyin.</translation>
    </message>
    <message>
      <source>Cables leave this central for no cabinet, so one is assumed inside it.</source>
      <translation>Bu santralden çıkan kablolar hiçbir kabine gitmiyor; bu nedenle içinde bir kabin varsayıldı.</translation>
    </message>
    <message>
      <source>If they do lead to a cabinet, add that to its layer.</source>
      <translation>Bir kabine gidiyorlarsa o kabini katmanına ekleyin.</translation>
    </message>
    <message>
      <source>If it does serve some, draw their drop cables.</source>
      <translation>Hizmet verdiği binalar varsa abone bağlantı kablolarını çizin.</translation>
    </message>
    <message>
      <source>No bundle from a cabinet passes it.</source>
      <translation>Yanından bir kabinden gelen hiçbir demet geçmiyor.</translation>
    </message>
    <message>
      <source>Another closure lies at the same place, and stands for both.</source>
      <translation>Aynı yerde başka bir ek kutusu var ve ikisinin yerini tutuyor.</translation>
    </message>
    <message>
      <source>Delete one, or move them apart.</source>
      <translation>Birini silin ya da birbirinden ayırın.</translation>
    </message>
    <message>
      <source>No cable is a feeder or a distribution cable. Choose a layer that has them.</source>
      <translation>Hiçbir kablo besleme ya da dağıtım kablosu değil. Bunları içeren bir katman seçin.</translation>
    </message>
    <message>
      <source>These sizes are in no catalogue, so new work does not use them. The price list prices them, as far as it has rows for them: {0}.</source>
      <translation>Bu boyutlar hiçbir katalogda olmadığı için yeni işlerde kullanılmaz. Satırı varsa fiyatlarını fiyat listesi belirler: {0}.</translation>
    </message>
    <message>
      <source>These sizes were added to the catalogues. Each costs as much as the next larger one, or beyond the largest in proportion to that: {0}.</source>
      <translation>Bu boyutlar kataloglara eklendi. Her birinin fiyatı bir üst boyutunki kadardır; en büyük boyutun ötesinde ise onunla orantılıdır: {0}.</translation>
    </message>
    <message>
      <source>This drop cable does not lead from a box to a building, and is left out.</source>
      <translation>Bu abone bağlantı kablosu bir kutudan bir binaya gitmiyor ve dışarıda bırakıldı.</translation>
    </message>
    <message>
      <source>Move its ends, or add the building to the demand.</source>
      <translation>Uçlarını taşıyın ya da binayı talebe ekleyin.</translation>
    </message>
    <message>
      <source>each</source>
      <translation>adet</translation>
    </message>
    <message>
      <source>Not in the cost: slack, drops</source>
      <translation>Maliyete dahil değil: kablo payı, abone bağlantıları</translation>
    </message>
    <message>
      <source>Rent of poles at {0:g} a year, for years: {1}</source>
      <translation>Direk kirası, yıllık {0:g}, yıl sayısı: {1}</translation>
    </message>
    <message>
      <source>Rent of ducts at {0:g} a year, for years: {1}</source>
      <translation>Kanal kirası, yıllık {0:g}, yıl sayısı: {1}</translation>
    </message>
    <message>
      <source>Not in the cost: slack, {0} fibers</source>
      <translation>Maliyete dahil değil: kablo payı, {0} fiberli</translation>
    </message>
    <message>
      <source>Indoor terminal, {0} ports</source>
      <translation>Bina içi terminal, {0} portlu</translation>
    </message>
    <message>
      <source>Terminal, {0} ports</source>
      <translation>Terminal, {0} portlu</translation>
    </message>
    <message>
      <source>Closure, {0} splices</source>
      <translation>Ek kutusu, {0} ek</translation>
    </message>
    <message>
      <source>Microduct bundle, {0} tubes</source>
      <translation>Mikro kanal demeti, {0} tüplü</translation>
    </message>
    <message>
      <source>Cable, {0} fibers</source>
      <translation>Kablo, {0} fiberli</translation>
    </message>
    <message>
      <source>Cabinet, {0} ports</source>
      <translation>Kabin, {0} portlu</translation>
    </message>
    <message>
      <source>Cabinet enlarged from {0} to {1} ports</source>
      <translation>{0} porttan {1} porta büyütülen kabin</translation>
    </message>
    <message>
      <source>Crossing: {0}</source>
      <translation>Geçiş: {0}</translation>
    </message>
    <message>
      <source>Splitter 1:{0}</source>
      <translation>Ayırıcı 1:{0}</translation>
    </message>
    <message>
      <source>Chamber</source>
      <translation>Menhol</translation>
    </message>
    <message>
      <source>OLT port</source>
      <translation>OLT portu</translation>
    </message>
    <message>
      <source>Home connection</source>
      <translation>Hane bağlantısı</translation>
    </message>
    <message>
      <source>Drop cable, {0} fibers</source>
      <translation>Abone bağlantı kablosu, {0} fiberli</translation>
    </message>
    <message>
      <source>Drop cable</source>
      <translation>Abone bağlantı kablosu</translation>
    </message>
    <message>
      <source>Drawing the serving areas</source>
      <translation>Hizmet bölgeleri çiziliyor</translation>
    </message>
    <message>
      <source>Buildings more than {0:g} m from the street have a terminal at their tie-in, and a longer drop cable ({1}): {2}.</source>
      <translation>Sokağa {0:g} m'den uzak binaların terminali bağlanma noktasındadır ve abone bağlantı kablosu daha uzundur ({1}): {2}.</translation>
    </message>
    <message>
      <source>{0:.0f} m of barred street are still dug, since homes need them: {1}.</source>
      <translation>Haneler gerektirdiği için {0:.0f} m yasak sokak hâlâ kazılıyor: {1}.</translation>
    </message>
    <message>
      <source>No way was found to fill these cabinets to {0:g}%: {1}. Add a smaller cabinet to the catalogue, or lower the least fill.</source>
      <translation>Bu kabinleri %{0:g} doldurmanın yolu bulunamadı: {1}. Kataloğa daha küçük bir kabin ekleyin veya en düşük doluluğu azaltın.</translation>
    </message>
    <message>
      <source>These are marked as blocked, and keep their built cables: {0}.</source>
      <translation>Bunlar tıkalı olarak işaretli; yapılmış kabloları yerinde kalır: {0}.</translation>
    </message>
    <message>
      <source>Enlarging these cabinets costs nothing, since their old size has the price of the new one: {0}. Give the old size a price of its own.</source>
      <translation>Eski boyları yenisiyle aynı fiyatta olduğu için bu kabinleri büyütmek hiçbir şey tutmuyor: {0}. Eski boya kendi fiyatını verin.</translation>
    </message>
    <message>
      <source>These drops pass through another building, since no way round was found ({0}): {1}. Survey them. They are marked in “trenches”.</source>
      <translation>Çevresinden yol bulunamadığı için bu abone hatları başka bir binanın içinden geçiyor ({0}): {1}. Yerinde inceleyin. “trenches” katmanında işaretlidirler.</translation>
    </message>
    <message>
      <source>These drops pass through someone else's plot, since no way round was found ({0}): {1}. They need a wayleave, and are marked in “trenches”.</source>
      <translation>Çevresinden yol bulunamadığı için bu abone hatları başkasının parselinden geçiyor ({0}): {1}. Geçiş hakkı gerekir; “trenches” katmanında işaretlidirler.</translation>
    </message>
    <message>
      <source>These buildings lie in none of your serving areas, so their cabinets were chosen freely ({0}): {1}. Enlarge an area to take them in.</source>
      <translation>Bu binalar hizmet bölgelerinizin hiçbirinde değil; kabinleri serbestçe seçildi ({0}): {1}. Onları içine alacak şekilde bir bölgeyi büyütün.</translation>
    </message>
    <message>
      <source>These serving areas hold no building that is served, and get no cabinet: {0}.</source>
      <translation>Bu hizmet bölgelerinde hizmet alan bina yok; kabin almıyorlar: {0}.</translation>
    </message>
    <message>
      <source>Your serving areas make these cabinets share {0:.0f} m of trench for their distribution: {1}.</source>
      <translation>Hizmet bölgeleriniz nedeniyle bu kabinler dağıtım için {0:.0f} m kazıyı paylaşıyor: {1}.</translation>
    </message>
    <message>
      <source>a street with no name</source>
      <translation>adsız bir sokak</translation>
    </message>
    <message>
      <source>“Crossing prices” has the row “{0}: {1}”. Give a price for each of: {2}.</source>
      <translation>“Geçiş fiyatları” tablosunda “{0}: {1}” satırı var. Şunların her biri için bir fiyat verin: {2}.</translation>
    </message>
    <message>
      <source>Break-in to a duct</source>
      <translation>Kanala ara giriş</translation>
    </message>
    <message>
      <source>Existing pole, made ready</source>
      <translation>Mevcut direk, hazırlanmış</translation>
    </message>
    <message>
      <source>New pole</source>
      <translation>Yeni direk</translation>
    </message>
    <message>
      <source>Riser</source>
      <translation>Direk çıkışı</translation>
    </message>
    <message>
      <source>Street trench</source>
      <translation>Sokak kazısı</translation>
    </message>
    <message>
      <source>Drop trench</source>
      <translation>Abone bağlantısı kazısı</translation>
    </message>
    <message>
      <source>Road crossing</source>
      <translation>Yol geçişi</translation>
    </message>
    <message>
      <source>{0}, extra for {1}</source>
      <translation>{0}, {1} için ek bedel</translation>
    </message>
    <message>
      <source>No row of the price list counts these, so they cost nothing: {0}. Add rows for them, with a price of 0 where another item includes them.</source>
      <translation>Fiyat listesinin hiçbir satırı bunları saymıyor, bu yüzden bedelsizler: {0}. Bunlar için satır ekleyin; başka bir kaleme dahil olanların fiyatını 0 yazın.</translation>
    </message>
    <message>
      <source>Central {0}</source>
      <translation>Santral {0}</translation>
    </message>
    <message>
      <source>{0} served no home any more, and was removed.</source>
      <translation>{0} artık hiçbir haneye hizmet vermediği için kaldırıldı.</translation>
    </message>
    <message>
      <source>No cabinet would be left to serve any home. Add one first.</source>
      <translation>Hanelere hizmet verecek kabin kalmaz. Önce bir kabin ekleyin.</translation>
    </message>
    <message>
      <source>No road joins these places. Choose one on the same network.</source>
      <translation>Bu yerler arasında yol yok. Aynı yol ağında bir yer seçin.</translation>
    </message>
    <message>
      <source>{0} is built, but was moved or deleted, or does not lie on these roads. Put it back where its cables end, or extend the earlier design again. If you gave other roads, leave them out.</source>
      <translation>{0} kurulu, ancak taşınmış veya silinmiş ya da bu yolların üzerinde değil. Kablolarının bittiği yere geri koyun veya önceki tasarımı yeniden genişletin. Başka yollar verdiyseniz onları çıkarın.</translation>
    </message>
    <message>
      <source>Layer “{0}”: {1} is {2:.0f} m from the nearest road. Move it closer.</source>
      <translation>“{0}” katmanı: {1}, en yakın yola {2:.0f} m uzakta. Yola yaklaştırın.</translation>
    </message>
    <message>
      <source>a new feature</source>
      <translation>yeni bir nesne</translation>
    </message>
    <message>
      <source>{0} belongs to a large building, and serves it from inside.</source>
      <translation>{0} büyük bir binaya aittir ve binanın içinden hizmet verir.</translation>
    </message>
    <message>
      <source>No building that it could serve lies within {0:g} m of this place.</source>
      <translation>Bu yerin {0:g} m yakınında hizmet verebileceği bina yok.</translation>
    </message>
    <message>
      <source>No terminal near this place can go to a new cabinet.</source>
      <translation>Bu yerin yakınındaki hiçbir terminal yeni bir kabine geçemez.</translation>
    </message>
    <message>
      <source>Building {0} was out of reach, and went to {1}.</source>
      <translation>{0} binası erişim dışında kaldı ve {1} üzerine alındı.</translation>
    </message>
    <message>
      <source>A microduct network has no terminals.</source>
      <translation>Mikro kanal şebekesinde terminal yoktur.</translation>
    </message>
    <message>
      <source>{0} takes over a part of {1}.</source>
      <translation>{0}, {1} bölgesinin bir kısmını devralıyor.</translation>
    </message>
    <message>
      <source>Terminals with no cabinet went to: {0}.</source>
      <translation>Kabinsiz kalan terminaller şuraya bağlandı: {0}.</translation>
    </message>
    <message>
      <source>{0} serves {1} homes.</source>
      <translation>{0}, {1} haneye hizmet veriyor.</translation>
    </message>
    <message>
      <source>Drop a home on the terminal that is to serve it.</source>
      <translation>Haneyi, ona hizmet verecek terminalin üzerine bırakın.</translation>
    </message>
    <message>
      <source>{0} is built, so it stays as it is.</source>
      <translation>{0} kurulu olduğu için olduğu gibi kalır.</translation>
    </message>
    <message>
      <source>{0} is now {1}.</source>
      <translation>{0} artık {1}.</translation>
    </message>
    <message>
      <source>Homes with no terminal went to: {0}.</source>
      <translation>Terminalsiz kalan haneler şuraya bağlandı: {0}.</translation>
    </message>
    <message>
      <source>The cabinet of the serving area “{0}” is full. Add a larger size.</source>
      <translation>“{0}” hizmet bölgesinin kabini dolu. Daha büyük bir boy ekleyin.</translation>
    </message>
    <message>
      <source>No cabinet has room for it, and no further one is allowed.</source>
      <translation>Hiçbir kabinde yer yok ve başka kabine izin verilmiyor.</translation>
    </message>
    <message>
      <source>These built cabinets are full, and get more ports: {0}.</source>
      <translation>Şu kurulu kabinler dolu ve daha fazla port alıyor: {0}.</translation>
    </message>
    <message>
      <source>These relief cabinets share built trenches with a full one: {0}.</source>
      <translation>Şu takviye kabinleri, mevcut kazıları dolu bir kabinle paylaşıyor: {0}.</translation>
    </message>
    <message>
      <source>No central in reach has room for its homes. Raise a capacity.</source>
      <translation>Erişilebilen hiçbir santralde bu konutlar için yer yok. Bir kapasiteyi artırın.</translation>
    </message>
    <message>
      <source>What is locked breaks a rule. {0} Mend that first, or undo it.</source>
      <translation>Kilitli olanlar bir kuralı ihlal ediyor. {0} Önce bunu düzeltin veya geri alın.</translation>
    </message>
    <message>
      <source>{0} also takes the terminals that lie along or behind its cables: {1}.</source>
      <translation>{0}, kabloları boyunca veya arkasında kalan terminalleri de alıyor: {1}.</translation>
    </message>
    <message>
      <source>{0} is locked with its whole area, and has no room for the terminals that its cables cut off: {1}. Those may need further cabinets.</source>
      <translation>{0} tüm bölgesiyle kilitli ve kablolarının ayırdığı terminaller için yeri yok: {1}. Bunlar için başka kabinler gerekebilir.</translation>
    </message>
    <message>
      <source>{0} reaches no building from where it stands. Move or remove it.</source>
      <translation>{0}, durduğu yerden hiçbir binaya erişmiyor. Taşıyın veya kaldırın.</translation>
    </message>
    <message>
      <source>No cabinet may stand here.</source>
      <translation>Buraya kabin konulamaz.</translation>
    </message>
    <message>
      <source>No terminal may stand here.</source>
      <translation>Buraya terminal konulamaz.</translation>
    </message>
    <message>
      <source>No design with the existing ducts and poles was found that is cheaper than digging.</source>
      <translation>Mevcut kanal ve direklerle, kazıdan daha ucuz bir tasarım bulunamadı.</translation>
    </message>
    <message>
      <source>The built design breaks today's rules. {0} Use its own settings.</source>
      <translation>Kurulu tasarım şimdiki kuralları ihlal ediyor. {0} Kendi ayarlarını kullanın.</translation>
    </message>
    <message>
      <source>Serving the new homes</source>
      <translation>Yeni hanelere hizmet veriliyor</translation>
    </message>
    <message>
      <source>The demand holds no new home that a road reaches. Choose a layer, a selection or a planning area that has some.</source>
      <translation>Talepte yolun ulaştığı yeni hane yok. Yeni hane içeren bir katman, seçim veya planlama bölgesi seçin.</translation>
    </message>
    <message>
      <source>This design extends a built network, so it cannot be solved again as a whole.</source>
      <translation>Bu tasarım kurulu bir şebekeyi genişletiyor; bu yüzden bütün olarak yeniden çözülemez.</translation>
    </message>
    <message>
      <source>No way within reach was found, with the slack loops along it.</source>
      <translation>Yol üzerindeki kablo kangallarıyla birlikte erişim içinde kalan bir yol bulunamadı.</translation>
    </message>
    <message>
      <source>No way within reach was found by the allowed sites for cabinets.</source>
      <translation>İzin verilen kabin yerleri üzerinden erişim mesafesi içinde güzergâh bulunamadı.</translation>
    </message>
    <message>
      <source>{0}: no size holds {1} with {2:g}% spare (SPARE_FIBERS). Add a larger size.</source>
      <translation>{0}: %{2:g} yedekle (SPARE_FIBERS) hiçbir kapasite {1} için yeterli değil. Daha büyük bir kapasite ekleyin.</translation>
    </message>
    <message>
      <source>The light is split {0} ways, but the minimum speed and the largest split allow {1}. Lower “Cabinet split” (CABINET_SPLIT), or ease those limits.</source>
      <translation>Işık {0} kola bölünüyor, ancak en düşük hız ve en büyük bölme en fazla {1} kola izin veriyor. “Kabin bölme oranı” (CABINET_SPLIT) değerini düşürün veya bu sınırları gevşetin.</translation>
    </message>
    <message>
      <source>Splitters, joints and margin alone lose more than the loss budget (LOSS_BUDGET) of {0:g} dB. Lower the split, or choose a stronger PON class.</source>
      <translation>Yalnızca ayırıcıların, eklerin ve marjın toplam kaybı bile {0:g} dB olan kayıp bütçesini (LOSS_BUDGET) aşıyor. Bölme oranını düşürün veya daha güçlü bir PON sınıfı seçin.</translation>
    </message>
    <message>
      <source>{0}: none holds the ports of one terminal. Add a larger size.</source>
      <translation>{0}: hiçbiri tek bir terminalin portlarına yetmiyor. Daha büyük bir kapasite ekleyin.</translation>
    </message>
    <message>
      <source>No cabinet can be {0:g}% full (MIN_CABINET_FILL) and keep {1:g}% of its ports spare (SPARE_PORTS). Lower one of the two.</source>
      <translation>Hiçbir kabin hem %{0:g} dolu olup (MIN_CABINET_FILL) hem de portlarının %{1:g} kadarını yedek tutamaz (SPARE_PORTS). İkisinden birini azaltın.</translation>
    </message>
    <message>
      <source>The splitter table (SPLITTERS) has no 1:{0}. Add it, or choose another split.</source>
      <translation>Ayırıcı tablosunda (SPLITTERS) 1:{0} yok. Bunu ekleyin veya başka bir bölme oranı seçin.</translation>
    </message>
    <message>
      <source>{0}: no size has a port left after {1:g}% spare ports (SPARE_PORTS). Add a larger size, or keep fewer spare.</source>
      <translation>{0}: %{1:g} yedek port (SPARE_PORTS) ayrılınca hiçbir kapasitede port kalmıyor. Daha büyük bir kapasite ekleyin veya daha az yedek ayırın.</translation>
    </message>
    <message>
      <source>the {0} fibers of a cabinet</source>
      <translation>bir kabinin {0} fiberi</translation>
    </message>
    <message>
      <source>one tube</source>
      <translation>bir tüp</translation>
    </message>
    <message>
      <source>Architecture</source>
      <translation>Mimari</translation>
    </message>
    <message>
      <source>Where the light is split, and what runs from the cabinet towards the homes.</source>
      <translation>Işığın nerede bölündüğü ve kabinden hanelere doğru ne döşendiği.</translation>
    </message>
    <message>
      <source>No way within reach was found from a cabinet site to: {0}.</source>
      <translation>Bir kabin yerinden şunlara erişim mesafesi içinde güzergâh bulunamadı: {0}.</translation>
    </message>
    <message>
      <source>The centrals have room for {0:.0f} homes, and there are {1}. Raise a capacity, add a central, or give a coverage.</source>
      <translation>Santrallerde {0:.0f} hanelik yer var, oysa {1} hane var. Bir kapasiteyi artırın, santral ekleyin veya kapsama oranı verin.</translation>
    </message>
    <message>
      <source>These homes need {0} cabinets at least, and at most {1:.0f} are allowed (MAX_CABINETS). Allow more, add a larger cabinet, or give a coverage.</source>
      <translation>Bu haneler için en az {0} kabin gerekiyor; en çok {1:.0f} kabine izin veriliyor (MAX_CABINETS). Daha fazlasına izin verin, daha büyük bir kabin ekleyin veya bir kapsama oranı verin.</translation>
    </message>
    <message>
      <source>Placing terminals</source>
      <translation>Terminaller yerleştiriliyor</translation>
    </message>
    <message>
      <source>No design was found that keeps the locks. {0}: {1} Move it, or unlock it.</source>
      <translation>Kilitleri koruyan bir tasarım bulunamadı. {0}: {1} Taşıyın veya kilidini açın.</translation>
    </message>
    <message>
      <source>Placing cabinets</source>
      <translation>Kabinler yerleştiriliyor</translation>
    </message>
    <message>
      <source>The allowed sites leave no place for some terminal. Bar fewer, or allow longer drops.</source>
      <translation>İzin verilen yerler bir terminale yer bırakmıyor. Daha az yeri yasaklayın veya daha uzun abone bağlantısına izin verin.</translation>
    </message>
    <message>
      <source>The allowed sites cannot serve the homes beyond {street} (latitude {lat:.5f}, longitude {lon:.5f}), with each cabinet in a whole area of its own. Add a cabinet site there, bar fewer, or add a larger cabinet.</source>
      <translation>İzin verilen yerler, her kabin kendi bütün bölgesinde kalarak {street} ötesindeki hanelere (enlem {lat:.5f}, boylam {lon:.5f}) hizmet veremiyor. Oraya bir kabin yeri ekleyin, daha az yeri yasaklayın veya daha büyük bir kabin ekleyin.</translation>
    </message>
    <message>
      <source>No design was found with at most {0:.0f} cabinets (MAX_CABINETS). The fewest that was found is {1}. Allow that many, or add a larger cabinet.</source>
      <translation>En çok {0:.0f} kabinli bir tasarım bulunamadı (MAX_CABINETS). Bulunan en düşük sayı {1}. Bu kadarına izin verin veya daha büyük bir kabin ekleyin.</translation>
    </message>
    <message>
      <source>No way was found to share the homes among the centrals, within their capacities and the reach. Raise a capacity, add a central, or give a coverage.</source>
      <translation>Haneleri kapasite ve erişim sınırları içinde santrallere paylaştırmanın yolu bulunamadı. Bir kapasiteyi artırın, santral ekleyin veya kapsama oranı verin.</translation>
    </message>
    <message>
      <source>No design was found within the capacities of the ducts and poles. Add roads along which the full ones can be dug round.</source>
      <translation>Kanal ve direklerin kapasitesine sığan bir tasarım bulunamadı. Dolu olanların çevresinden kazılabilecek yollar ekleyin.</translation>
    </message>
    <message>
      <source>Its {0} homes take {1} ports, and the largest cabinet has room for {2}. Divide it, or add a larger cabinet.</source>
      <translation>{0} hanesi {1} port kullanıyor; en büyük kabinde {2} port için yer var. Bölgeyi bölün veya daha büyük bir kabin ekleyin.</translation>
    </message>
    <message>
      <source>No road joins all its buildings. Divide it.</source>
      <translation>Bütün binalarını birleştiren bir yol yok. Bölgeyi bölün.</translation>
    </message>
    <message>
      <source>Serving area “{0}” (SERVING_AREAS): {1}</source>
      <translation>Hizmet bölgesi “{0}” (SERVING_AREAS): {1}</translation>
    </message>
    <message>
      <source>It serves {0} homes, and its capacity is {1:.0f}.</source>
      <translation>{0} haneye hizmet veriyor; kapasitesi {1:.0f}.</translation>
    </message>
    <message>
      <source>Its distribution shares {0:.0f} m of trench with that of {1}.</source>
      <translation>Dağıtım hattı, {1} ile {0:.0f} m hendeği ortak kullanıyor.</translation>
    </message>
    <message>
      <source>It passes under a carriageway, and is no crossing.</source>
      <translation>Taşıt yolunun altından geçiyor, ancak bir yol geçişi değil.</translation>
    </message>
    <message>
      <source>Move it a few metres from the junction.</source>
      <translation>Kavşaktan birkaç metre uzağa taşıyın.</translation>
    </message>
    <message>
      <source>Only a built cabinet can be enlarged, and only to a larger size.</source>
      <translation>Yalnızca kurulu bir kabin ve yalnızca daha büyük bir boyuta büyütülebilir.</translation>
    </message>
    <message>
      <source>A large building needs terminals of its own, indoors.</source>
      <translation>Büyük bir binanın, bina içinde kendi terminalleri olmalıdır.</translation>
    </message>
    <message>
      <source>It serves no home.</source>
      <translation>Hiçbir haneye hizmet vermiyor.</translation>
    </message>
    <message>
      <source>Its drop cable is {0:.0f} m long, above {1:g} m.</source>
      <translation>Abone bağlantı kablosu {0:.0f} m uzunluğunda; üst sınır {1:g} m.</translation>
    </message>
    <message>
      <source>No drop cable has a fiber for each of its {0} homes.</source>
      <translation>Hiçbir abone bağlantı kablosunda {0} hanesinin her biri için fiber yok.</translation>
    </message>
    <message>
      <source>It carries {0}, and has room for {1} besides its spares.</source>
      <translation>{0} adet taşıyor, oysa yedekler dışındaki kapasitesi {1}.</translation>
    </message>
    <message>
      <source>another cabinet</source>
      <translation>başka bir kabin</translation>
    </message>
    <message>
      <source>Trench</source>
      <translation>Kazı</translation>
    </message>
    <message>
      <source>It lies in the carriageway.</source>
      <translation>Taşıt yolunun içinde kalıyor.</translation>
    </message>
    <message>
      <source>It is {0:.0f}% full, below {1:g}%.</source>
      <translation>%{0:.0f} dolu; sınır %{1:g}.</translation>
    </message>
    <message>
      <source>A tube leaves its bundle only at its building.</source>
      <translation>Bir tüp, demetinden yalnızca kendi binasında ayrılır.</translation>
    </message>
    <message>
      <source>Its drop cable crosses a barrier.</source>
      <translation>Abone bağlantı kablosu bir engelden geçiyor.</translation>
    </message>
    <message>
      <source>It gets {0} of the {1} fibers that it needs.</source>
      <translation>Gereken {1} fiberden {0} tanesini alıyor.</translation>
    </message>
    <message>
      <source>It has more than one drop cable.</source>
      <translation>Birden fazla abone bağlantı kablosu var.</translation>
    </message>
    <message>
      <source>{0} ports are taken. Only {1} may be, as the rest are spares.</source>
      <translation>{0} port dolu. Gerisi yedek olduğundan yalnızca {1} port kullanılabilir.</translation>
    </message>
    <message>
      <source>Homes served: {0} of {1}.</source>
      <translation>Hizmet verilen hane: {0} / {1}.</translation>
    </message>
    <message>
      <source>Distances must be a symmetric table of lengths of 0 or more.</source>
      <translation>Mesafeler, 0 veya daha büyük uzunluklardan oluşan simetrik bir tablo olmalıdır.</translation>
    </message>
    <message>
      <source>None of the lines has any length. Choose another layer.</source>
      <translation>Çizgilerin hiçbirinin uzunluğu yok. Başka bir katman seçin.</translation>
    </message>
    <message>
      <source>Points that lie in a carriageway join its nearer side ({0}): {1}. If they are in the right place, check the road's width.</source>
      <translation>Taşıt yolunda kalan noktalar yakın olan yana bağlanır ({0}): {1}. Yerleri doğruysa yolun genişliğini denetleyin.</translation>
    </message>
    <message>
      <source>Points beside a road that is not joined to the central's network get a long drop, or none ({count}): {ids}. {examples} Join the roads, or raise “Close gaps up to”.</source>
      <translation>Santralin ağına bağlı olmayan bir yolun yanındaki noktalar uzun bir bağlantı alır veya hiç alamaz ({count}): {ids}. {examples} Yolları birleştirin veya “Boşlukları kapat” değerini artırın.</translation>
    </message>
    <message>
      <source>Points with a drop of over {0:g} m, since no road comes closer ({1}): {2}.</source>
      <translation>Daha yakın yol olmadığı için bağlantısı {0:g} m'yi aşan noktalar ({1}): {2}.</translation>
    </message>
    <message>
      <source>Gaps between roads that were closed ({0}): {1}.</source>
      <translation>Yollar arasında kapatılan boşluklar ({0}): {1}.</translation>
    </message>
    <message>
      <source>Point {id} is {near:.0f} m from its road but {far:.0f} m from the network: its road is cut off by a gap of {gap}.</source>
      <translation>{id} noktası kendi yoluna {near:.0f} m, ağa ise {far:.0f} m uzakta: yolu şu boşlukla kopuyor: {gap}.</translation>
    </message>
    <message>
      <source>{0:.1f} m at latitude {1:.5f}, longitude {2:.5f}</source>
      <translation>{0:.1f} m, enlem {1:.5f}, boylam {2:.5f}</translation>
    </message>
    <message>
      <source>A barrier lies between it and every road of the central's network nearby.</source>
      <translation>Santralin ağındaki yakın yolların her biriyle arasında bir engel var.</translation>
    </message>
    <message>
      <source>The central is {metres:.0f} m from the nearest road, and the longest drop is {limit:g} m. Move the central, add its road, or raise the longest drop.</source>
      <translation>Santral en yakın yola {metres:.0f} m uzakta, en uzun abone bağlantısı ise {limit:g} m. Santrali taşıyın, yolunu ekleyin veya en uzun abone bağlantısını artırın.</translation>
    </message>
    <message>
      <source>The nearest road is {metres:.0f} m away; the longest drop is {limit:g} m.</source>
      <translation>En yakın yol {metres:.0f} m uzakta; en uzun abone bağlantısı {limit:g} m.</translation>
    </message>
    <message>
      <source>Its road is not joined to the central's network, which is {metres:.0f} m away.</source>
      <translation>Yolu, {metres:.0f} m uzaktaki santral yol ağına bağlı değil.</translation>
    </message>
    <message>
      <source>A barrier lies between the central and the roads. Move the central.</source>
      <translation>Santral ile yollar arasında bir engel var. Santrali taşıyın.</translation>
    </message>
    <message>
      <source>No demand point can be reached by road. Point {id}: {reason} Check that the roads cover the points, or raise the longest drop.</source>
      <translation>Hiçbir talep noktasına yoldan erişilemiyor. Nokta {id}: {reason} Yolların noktaları kapsadığını denetleyin veya en uzun abone bağlantısını artırın.</translation>
    </message>
    <message>
      <source>A box stands on the road's line, on an offered site, or in the large building that it serves. These were moved there from where you put them: {0}. To keep such a place, draw a way to it in the layer “streets”.</source>
      <translation>Bir kutu yol çizgisinde, önerilen bir yerde veya hizmet verdiği büyük binanın içinde durur. Şunlar koyduğunuz yerden oraya taşındı: {0}. Böyle bir yeri korumak için “streets” katmanında oraya bir yol çizin.</translation>
    </message>
    <message>
      <source>A yearly budget of {0} does not build every cabinet with its feeder by year {1}. It takes {2}.</source>
      <translation>{0} tutarındaki yıllık bütçe, {1}. yıla kadar her kabini beslemesiyle kurmaya yetmiyor. {2} gerekir.</translation>
    </message>
    <message>
      <source>Money moves once a year, and year 0 is not discounted. A cabinet's whole bill is paid in its year, and its customers come from the next. A shared trench or feeder is paid by the first cabinets that need it. There is no tax, no inflation and no value left at the end. A case that does not pay back has no internal rate of return. Payback is counted without discounting. The upper bound is the most that any order of this design's cabinets could reach, under these assumptions. Another design may reach more.</source>
      <translation>Para yılda bir kez hareket eder ve 0. yıl iskonto edilmez. Bir kabinin tüm bedeli kendi yılında ödenir, müşterileri ise ertesi yıldan itibaren gelir. Ortak bir kazıyı veya beslemeyi, ona ilk ihtiyaç duyan kabinler öder. Vergi, enflasyon ve dönem sonunda kalan değer yoktur. Kendini ödemeyen bir yatırımın iç verim oranı olmaz. Geri ödeme iskontosuz hesaplanır. Üst sınır, bu varsayımlar altında bu tasarımın kabinlerinin herhangi bir sırasının ulaşabileceği en yüksek değerdir. Başka bir tasarım daha fazlasına ulaşabilir.</translation>
    </message>
    <message>
      <source>The rent of ducts and poles is a running cost from the year after they are first used, and is not in the cost of construction.</source>
      <translation>Kanal ve direk kirası, ilk kullanıldıkları yılı izleyen yıldan başlayarak işletme gideridir ve yapım maliyetine dahil değildir.</translation>
    </message>
    <message>
      <source>These are still the example values, so enter your own: {0}.</source>
      <translation>Bunlar hâlâ örnek değerler; kendi değerlerinizi girin: {0}.</translation>
    </message>
    <message>
      <source>What comes in, less what goes out.</source>
      <translation>Girenler eksi çıkanlar.</translation>
    </message>
    <message>
      <source>The cheapest homes first. An estimate on this design's trenches.</source>
      <translation>Önce en ucuz haneler. Bu tasarımın kazılarına dayanan bir tahmin.</translation>
    </message>
    <message>
      <source>Take-up, %</source>
      <translation>Abonelik oranı, %</translation>
    </message>
    <message>
      <source>Trench price, %</source>
      <translation>Kazı fiyatı, %</translation>
    </message>
    <message>
      <source>Net present value</source>
      <translation>Net bugünkü değer</translation>
    </message>
    <message>
      <source>Charts</source>
      <translation>Grafikler</translation>
    </message>
    <message>
      <source>Phases</source>
      <translation>Aşamalar</translation>
    </message>
    <message>
      <source>Cash flow</source>
      <translation>Nakit akışı</translation>
    </message>
    <message>
      <source>Assumptions</source>
      <translation>Varsayımlar</translation>
    </message>
    <message>
      <source>Business case of “{0}”</source>
      <translation>“{0}” için fizibilite</translation>
    </message>
    <message>
      <source>Item</source>
      <translation>Kalem</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Değer</translation>
    </message>
    <message>
      <source>Year</source>
      <translation>Yıl</translation>
    </message>
    <message>
      <source>Homes passed</source>
      <translation>Kapsanan haneler</translation>
    </message>
    <message>
      <source>Cost</source>
      <translation>Maliyet</translation>
    </message>
    <message>
      <source>With the same design and the same phases.</source>
      <translation>Aynı tasarım ve aynı aşamalarla.</translation>
    </message>
    <message>
      <source>Each cabinet's area, with the year in which it is built.</source>
      <translation>Her kabinin bölgesi ve kurulduğu yıl.</translation>
    </message>
    <message>
      <source>Enclosures</source>
      <translation>Kutular</translation>
    </message>
    <message>
      <source>Cabinet to replace</source>
      <translation>Değiştirilecek kabin</translation>
    </message>
    <message>
      <source>Enclosures only opened</source>
      <translation>Yalnızca açılan kutular</translation>
    </message>
    <message>
      <source>Microduct branches</source>
      <translation>Mikro kanal branşmanları</translation>
    </message>
    <message>
      <source>Place</source>
      <translation>Yer</translation>
    </message>
    <message>
      <source>Fed by</source>
      <translation>Besleyen</translation>
    </message>
    <message>
      <source>Homes</source>
      <translation>Haneler</translation>
    </message>
    <message>
      <source>Cabinets fed</source>
      <translation>Beslenen kabinler</translation>
    </message>
    <message>
      <source>Cable, m</source>
      <translation>Kablo, m</translation>
    </message>
    <message>
      <source>Cabinet</source>
      <translation>Kabin</translation>
    </message>
    <message>
      <source>Extra cost</source>
      <translation>Ek maliyet</translation>
    </message>
    <message>
      <source>Chambers</source>
      <translation>Menholler</translation>
    </message>
    <message>
      <source>Existing chambers used</source>
      <translation>Kullanılan mevcut menholler</translation>
    </message>
    <message>
      <source>Break-ins</source>
      <translation>Ara girişler</translation>
    </message>
    <message>
      <source>Existing poles used</source>
      <translation>Kullanılan mevcut direkler</translation>
    </message>
    <message>
      <source>New poles</source>
      <translation>Yeni direkler</translation>
    </message>
    <message>
      <source>existing</source>
      <translation>mevcut</translation>
    </message>
    <message>
      <source>set a new pole</source>
      <translation>yeni direk dikin</translation>
    </message>
    <message>
      <source>break into the duct</source>
      <translation>kanala ara giriş açın</translation>
    </message>
    <message>
      <source>cables: {0}</source>
      <translation>kablo: {0}</translation>
    </message>
    <message>
      <source>risers: {0}</source>
      <translation>direk çıkışı: {0}</translation>
    </message>
    <message>
      <source>closure {0}</source>
      <translation>ek kutusu {0}</translation>
    </message>
    <message>
      <source>Break-in</source>
      <translation>Ara giriş</translation>
    </message>
    <message>
      <source>Pole</source>
      <translation>Direk</translation>
    </message>
    <message>
      <source>no way round</source>
      <translation>başka yol yok</translation>
    </message>
    <message>
      <source>Owner's name</source>
      <translation>Altyapı sahibindeki adı</translation>
    </message>
    <message>
      <source>In use already</source>
      <translation>Zaten kullanımda</translation>
    </message>
    <message>
      <source>Total</source>
      <translation>Toplam</translation>
    </message>
    <message>
      <source>Order</source>
      <translation>Sipariş</translation>
    </message>
    <message>
      <source>Survey first</source>
      <translation>Öncelikli keşif</translation>
    </message>
    <message>
      <source>yes</source>
      <translation>evet</translation>
    </message>
    <message>
      <source>Replace the built cabinet of {0} ports by one of {1}. Move its splitters and its joints over, each to the port that it has now.</source>
      <translation>{0} portlu kurulu kabini {1} portlu bir kabinle değiştirin. Ayırıcılarını ve eklerini, her birini şimdiki portuna olmak üzere taşıyın.</translation>
    </message>
    <message>
      <source>feeder package</source>
      <translation>besleme paketi</translation>
    </message>
    <message>
      <source>{0} tubes</source>
      <translation>{0} tüp</translation>
    </message>
    <message>
      <source>{0} fibers</source>
      <translation>{0} fiber</translation>
    </message>
    <message>
      <source>patched directly</source>
      <translation>doğrudan bağlı</translation>
    </message>
    <message>
      <source>This package has no work here.</source>
      <translation>Bu paketin burada işi yok.</translation>
    </message>
    <message>
      <source>cut here {0}</source>
      <translation>burada kesilen {0}</translation>
    </message>
    <message>
      <source>pass uncut {0}</source>
      <translation>kesilmeden geçen {0}</translation>
    </message>
    <message>
      <source>end earlier {0}</source>
      <translation>daha önce biten {0}</translation>
    </message>
    <message>
      <source>spare {0}</source>
      <translation>yedek {0}</translation>
    </message>
    <message>
      <source>none</source>
      <translation>yok</translation>
    </message>
    <message>
      <source>OLT port {0}</source>
      <translation>OLT portu {0}</translation>
    </message>
    <message>
      <source>package {0}</source>
      <translation>{0} paketi</translation>
    </message>
    <message>
      <source>Central</source>
      <translation>Santral</translation>
    </message>
    <message>
      <source>Microduct branch</source>
      <translation>Mikro kanal branşmanı</translation>
    </message>
    <message>
      <source>{0} (new: {1})</source>
      <translation>{0} (yeni: {1})</translation>
    </message>
    <message>
      <source>In: {0}: {1}</source>
      <translation>Giriş: {0}: {1}</translation>
    </message>
    <message>
      <source>Out: {0}, {1:.0f} m: spare {2}</source>
      <translation>Çıkış: {0}, {1:.0f} m: yedek {2}</translation>
    </message>
    <message>
      <source>spare</source>
      <translation>yedek</translation>
    </message>
    <message>
      <source>{0:.0f} m from {1}</source>
      <translation>{1} adresine {0:.0f} m</translation>
    </message>
    <message>
      <source>New work in the whole area</source>
      <translation>Tüm bölgedeki yeni işler</translation>
    </message>
    <message>
      <source>Whole area</source>
      <translation>Tüm bölge</translation>
    </message>
    <message>
      <source>Feeder network</source>
      <translation>Besleme şebekesi</translation>
    </message>
    <message>
      <source>patched</source>
      <translation>doğrudan</translation>
    </message>
    <message>
      <source>spliced in {0}</source>
      <translation>{0} içinde eklenir</translation>
    </message>
    <message>
      <source>Central, ring {0}</source>
      <translation>Santral, halka {0}</translation>
    </message>
    <message>
      <source>{0} tube {1}, {2}</source>
      <translation>{0} tüp {1}, {2}</translation>
    </message>
    <message>
      <source>A home is passed once the street cable reaches its terminal, and connected once it has its drop and its connection too.</source>
      <translation>Sokak kablosu terminaline ulaşan hane kapsanmış, abone kablosu ve bağlantısı da yapılan hane bağlanmış sayılır.</translation>
    </message>
    <message>
      <source>Homes served</source>
      <translation>Hizmet alan haneler</translation>
    </message>
    <message>
      <source>Cost per home</source>
      <translation>Hane başına maliyet</translation>
    </message>
    <message>
      <source>Cabinets</source>
      <translation>Kabinler</translation>
    </message>
    <message>
      <source>Built cabinets to replace by larger ones</source>
      <translation>Daha büyüğüyle değiştirilecek kurulu kabinler</translation>
    </message>
    <message>
      <source>{0} items</source>
      <translation>{0} kalem</translation>
    </message>
    <message>
      <source>The design uses ducts or poles that are marked as blocked or unsafe: {0}. Show the design, and choose “Field pack → Re-route round a crew's marks…”.</source>
      <translation>Tasarım, tıkalı veya güvensiz olarak işaretlenmiş kanal ya da direkleri kullanıyor: {0}. Tasarımı gösterin ve “Saha paketi → Ekibin işaretlerine göre güzergâhı yenile…” komutunu seçin.</translation>
    </message>
    <message>
      <source>The field file marks nothing new as blocked or unsafe.</source>
      <translation>Saha dosyasında tıkalı veya güvensiz olarak işaretlenmiş yeni bir şey yok.</translation>
    </message>
    <message>
      <source>The design has no duct or pole of these names, so their marks are unused: {0}.</source>
      <translation>Tasarımda bu adlarda kanal veya direk olmadığından işaretleri kullanılmadı: {0}.</translation>
    </message>
    <message>
      <source>Marked as blocked or unsafe in the field file: {0}.</source>
      <translation>Saha dosyasında tıkalı veya güvensiz olarak işaretlenenler: {0}.</translation>
    </message>
    <message>
      <source>{0} entries are on parts that the design no longer has, and are not counted.</source>
      <translation>{0} kayıt, tasarımda artık olmayan parçalara ait; sayılmadı.</translation>
    </message>
    <message>
      <source>Layer “{0}”: an unknown status counts as planned: {1}. Use one of: {2}.</source>
      <translation>“{0}” katmanı: bilinmeyen durum planlandı sayılır: {1}. Şunlardan birini kullanın: {2}.</translation>
    </message>
    <message>
      <source>Layer “{0}” has no expected loss, so these readings were not checked: {1}.</source>
      <translation>“{0}” katmanında beklenen kayıp yok; şu ölçümler denetlenmedi: {1}.</translation>
    </message>
    <message>
      <source>{0}: {1:.1f} dB, expected {2:.1f}</source>
      <translation>{0}: {1:.1f} dB, beklenen {2:.1f}</translation>
    </message>
    <message>
      <source>Layer “{layer}”: lines that were added, merged or reshaped count as drawn: {0}.</source>
      <translation>“{layer}” katmanı: eklenen, birleştirilen veya biçimi değiştirilen çizgiler çizildiği gibi sayılır: {0}.</translation>
    </message>
    <message>
      <source>Other features name these, which were deleted or merged: {0}. They are not counted, and no home behind them is ready. Export the pack again to restore them.</source>
      <translation>Başka nesneler, silinmiş veya birleştirilmiş olan şunları anıyor: {0}. Bunlar sayılmaz ve arkalarındaki hiçbir hane hazır değildir. Geri getirmek için paketi yeniden dışa aktarın.</translation>
    </message>
    <message>
      <source>These cables run where there is no trench: {0}. A trench that was deleted is not counted. Export the pack again to restore it.</source>
      <translation>Şu kablolar kazı olmayan yerden geçiyor: {0}. Silinen kazı sayılmaz. Geri getirmek için paketi yeniden dışa aktarın.</translation>
    </message>
    <message>
      <source>Layer “{layer}”: copies count once: {0}.</source>
      <translation>“{layer}” katmanı: kopyalar bir kez sayılır: {0}.</translation>
    </message>
    <message>
      <source>{0} ({1:.0f} m, planned {2:.0f} m)</source>
      <translation>{0} ({1:.0f} m, planlanan {2:.0f} m)</translation>
    </message>
    <message>
      <source>It is not ranked, since it has no price for: {0}. Ask the bidder.</source>
      <translation>Şunlar için fiyatı olmadığından sıralamaya alınmadı: {0}. Teklif sahibine sorun.</translation>
    </message>
    <message>
      <source>Its prices are in {0}, and others in {1}. Nothing is converted: use one.</source>
      <translation>Fiyatları {0}, diğerleri ise {1} cinsinden. Dönüştürme yapılmaz: tek bir para birimi kullanın.</translation>
    </message>
    <message>
      <source>These bids are for different parts: {0}. Compare one part at a time.</source>
      <translation>Bu teklifler farklı kısımlar için: {0}. Her seferinde tek bir kısmı karşılaştırın.</translation>
    </message>
    <message>
      <source>Its quantities are not those of this design. Choose the design that it was made for, and for the form of a phase the business case too.</source>
      <translation>Miktarları bu tasarımınkiler değil. Hazırlandığı tasarımı, bir aşamanın cetveli için ayrıca fizibiliteyi seçin.</translation>
    </message>
    <message>
      <source>It changes the quantities of {0}. Those of the design were used.</source>
      <translation>Şu kalemlerin miktarlarını değiştiriyor: {0}. Tasarımın miktarları kullanıldı.</translation>
    </message>
    <message>
      <source>These items are not in the bill, and were left out: {0}.</source>
      <translation>Bu kalemler keşifte yok ve hesaba katılmadı: {0}.</translation>
    </message>
    <message>
      <source>In this design that item is “{0}”. Choose the design that it was made for.</source>
      <translation>Bu tasarımda o kalem “{0}”. Teklifin hazırlandığı tasarımı seçin.</translation>
    </message>
    <message>
      <source>Its own rules give other quantities for {0}. Check them.</source>
      <translation>Kendi kuralları şu kalemler için başka miktarlar veriyor: {0}. Bunları denetleyin.</translation>
    </message>
    <message>
      <source>incomplete</source>
      <translation>eksik</translation>
    </message>
    <message>
      <source>It gives no rate for these rate-only items: {0}.</source>
      <translation>Yalnız birim fiyatı istenen şu kalemlere fiyat vermiyor: {0}.</translation>
    </message>
    <message>
      <source>It is for “{0}”, and the others are for “{1}”.</source>
      <translation>Bu teklif “{0}” için, diğerleri ise “{1}” için.</translation>
    </message>
    <message>
      <source>Bid “{0}”: {1}</source>
      <translation>“{0}” teklifi: {1}</translation>
    </message>
    <message>
      <source>Bid “{0}” is not ranked. {1}</source>
      <translation>“{0}” teklifi sıralamaya alınmadı. {1}</translation>
    </message>
    <message>
      <source>{0}, to check</source>
      <translation>{0}, kontrol edilmeli</translation>
    </message>
    <message>
      <source>rate only</source>
      <translation>yalnız birim fiyat</translation>
    </message>
    <message>
      <source>Bid form</source>
      <translation>Teklif cetveli</translation>
    </message>
    <message>
      <source>Bill of quantities</source>
      <translation>Keşif cetveli</translation>
    </message>
    <message>
      <source>Bill</source>
      <translation>Keşif</translation>
    </message>
    <message>
      <source>Quantities are shown rounded. Totals use them in full.</source>
      <translation>Miktarlar yuvarlanmış gösterilir. Toplamlar tam değerleri kullanır.</translation>
    </message>
    <message>
      <source>Material</source>
      <translation>Malzeme</translation>
    </message>
    <message>
      <source>Labour</source>
      <translation>İşçilik</translation>
    </message>
    <message>
      <source>Eligible for a grant</source>
      <translation>Hibeye uygun</translation>
    </message>
    <message>
      <source>Summary</source>
      <translation>Özet</translation>
    </message>
    <message>
      <source>Group</source>
      <translation>Grup</translation>
    </message>
    <message>
      <source>Quantity</source>
      <translation>Miktar</translation>
    </message>
    <message>
      <source>Material per unit</source>
      <translation>Birim malzeme</translation>
    </message>
    <message>
      <source>Labour per unit</source>
      <translation>Birim işçilik</translation>
    </message>
    <message>
      <source>Unit price</source>
      <translation>Birim fiyat</translation>
    </message>
    <message>
      <source>Material total</source>
      <translation>Malzeme toplamı</translation>
    </message>
    <message>
      <source>Labour total</source>
      <translation>İşçilik toplamı</translation>
    </message>
    <message>
      <source>Grant</source>
      <translation>Hibe</translation>
    </message>
    <message>
      <source>Bidder</source>
      <translation>Teklif sahibi</translation>
    </message>
    <message>
      <source>Fill in the yellow cells, and send this file back. Give every item a price: 0 if another item includes it.</source>
      <translation>Sarı hücreleri doldurup bu dosyayı geri gönderin. Her kaleme fiyat verin: başka bir kaleme dahilse 0 yazın.</translation>
    </message>
    <message>
      <source>Cable quantities include the loops that are stored at boxes. They exclude slack for cutting and waste: allow for that in the rates.</source>
      <translation>Kablo miktarlarına kutularda bırakılan kangallar dahildir. Kesim ve fire payı dahil değildir: bunu birim fiyatlarda hesaba katın.</translation>
    </message>
    <message>
      <source>An item that is “rate only” is for variations, and in no total.</source>
      <translation>“Yalnız birim fiyat” yazan kalem iş değişiklikleri içindir ve hiçbir toplama girmez.</translation>
    </message>
    <message>
      <source>A built cabinet that gives way to a larger one counts as −1.</source>
      <translation>Daha büyüğüyle değiştirilen kurulu bir kabin −1 sayılır.</translation>
    </message>
    <message>
      <source>Phase</source>
      <translation>Aşama</translation>
    </message>
    <message>
      <source>Items still without a price</source>
      <translation>Henüz fiyatı olmayan kalemler</translation>
    </message>
    <message>
      <source>Items</source>
      <translation>Kalemler</translation>
    </message>
    <message>
      <source>The prices are those on the sheet “{0}”.</source>
      <translation>Fiyatlar “{0}” sayfasındakilerdir.</translation>
    </message>
    <message>
      <source>Subtotal: {0}</source>
      <translation>Ara toplam: {0}</translation>
    </message>
    <message>
      <source>Code</source>
      <translation>Kod</translation>
    </message>
    <message>
      <source>Description</source>
      <translation>Tanım</translation>
    </message>
    <message>
      <source>Unit</source>
      <translation>Birim</translation>
    </message>
    <message>
      <source>no</source>
      <translation>hayır</translation>
    </message>
    <message>
      <source>Our estimate</source>
      <translation>Yaklaşık maliyetimiz</translation>
    </message>
    <message>
      <source>Comparison of bids</source>
      <translation>Tekliflerin karşılaştırması</translation>
    </message>
    <message>
      <source>Groups</source>
      <translation>Gruplar</translation>
    </message>
    <message>
      <source>Without a price</source>
      <translation>Fiyatı olmayanlar</translation>
    </message>
    <message>
      <source>to check</source>
      <translation>kontrol edilmeli</translation>
    </message>
    <message>
      <source>Against our estimate</source>
      <translation>Yaklaşık maliyete göre</translation>
    </message>
    <message>
      <source>Items without a price</source>
      <translation>Fiyatı olmayan kalemler</translation>
    </message>
    <message>
      <source>Rates to check</source>
      <translation>Kontrol edilecek fiyatlar</translation>
    </message>
    <message>
      <source>Ranking</source>
      <translation>Sıralama</translation>
    </message>
    <message>
      <source>not ranked</source>
      <translation>sıralama dışı</translation>
    </message>
    <message>
      <source>Rank</source>
      <translation>Sıra</translation>
    </message>
    <message>
      <source>Bid</source>
      <translation>Teklif</translation>
    </message>
    <message>
      <source>no price</source>
      <translation>fiyat yok</translation>
    </message>
    <message>
      <source>Deviation</source>
      <translation>Sapma</translation>
    </message>
    <message>
      <source>Check these rates, which lack either material or labour: {0}.</source>
      <translation>Malzemesi ya da işçiliği eksik olan şu fiyatları kontrol edin: {0}.</translation>
    </message>
    <message>
      <source>Check these rates, which have a price below 0: {0}.</source>
      <translation>0'ın altında bir tutar içeren şu fiyatları kontrol edin: {0}.</translation>
    </message>
    <message>
      <source>Check these rates, far below the estimate and any other bids: {0}.</source>
      <translation>Tahminin ve varsa diğer tekliflerin çok altındaki şu fiyatları kontrol edin: {0}.</translation>
    </message>
    <message>
      <source>Check these rates, far above the estimate and any other bids: {0}.</source>
      <translation>Tahminin ve varsa diğer tekliflerin çok üstündeki şu fiyatları kontrol edin: {0}.</translation>
    </message>
    <message>
      <source>This design was edited, or breaks a rule. Re-route it, and use the new result.</source>
      <translation>Bu tasarım düzenlenmiş veya bir kuralı ihlal ediyor. Güzergâhını yenileyip yeni sonucu kullanın.</translation>
    </message>
    <message>
      <source>Phase of year {0}</source>
      <translation>{0}. yılın aşaması</translation>
    </message>
    <message>
      <source>Cabinet {0}</source>
      <translation>Kabin {0}</translation>
    </message>
    <message>
      <source>These rows have a price but no code, and were left out: {0}.</source>
      <translation>Bu satırların fiyatı var ama kodu yok; hesaba katılmadılar: {0}.</translation>
    </message>
    <message>
      <source>It mixes the currencies {0}. Nothing is converted, so use one.</source>
      <translation>Şu para birimlerini karıştırıyor: {0}. Dönüştürme yapılmaz, tek birini kullanın.</translation>
    </message>
    <message>
      <source>Row {0} has the same code. Give each item a code of its own.</source>
      <translation>{0}. satırın kodu aynı. Her kaleme ayrı bir kod verin.</translation>
    </message>
    <message>
      <source>“{0}” is far too large. Correct it.</source>
      <translation>“{0}” çok büyük. Düzeltin.</translation>
    </message>
    <message>
      <source>Dug</source>
      <translation>Kazılan</translation>
    </message>
    <message>
      <source>Street with no name</source>
      <translation>Adsız sokak</translation>
    </message>
    <message>
      <source>Bridge</source>
      <translation>Köprü</translation>
    </message>
    <message>
      <source>Tunnel</source>
      <translation>Tünel</translation>
    </message>
    <message>
      <source>Water</source>
      <translation>Su</translation>
    </message>
    <message>
      <source>Railway</source>
      <translation>Demiryolu</translation>
    </message>
    <message>
      <source>Motorway</source>
      <translation>Otoyol</translation>
    </message>
    <message>
      <source>Barrier</source>
      <translation>Engel</translation>
    </message>
    <message>
      <source>Road schedule</source>
      <translation>Yol kazı cetveli</translation>
    </message>
    <message>
      <source>Dug along, m</source>
      <translation>Boyuna kazı, m</translation>
    </message>
    <message>
      <source>Dug across, m</source>
      <translation>Enine kazı, m</translation>
    </message>
    <message>
      <source>In duct, m</source>
      <translation>Kanalda, m</translation>
    </message>
    <message>
      <source>On poles, m</source>
      <translation>Direklerde, m</translation>
    </message>
    <message>
      <source>Not listed: {0:.1f} m of drop trench, from the streets to the buildings.</source>
      <translation>Listede olmayan: sokaklardan binalara {0:.1f} m abone bağlantısı kazısı.</translation>
    </message>
    <message>
      <source>With a closure</source>
      <translation>Ek kutulu</translation>
    </message>
    <message>
      <source>For pulling</source>
      <translation>Kablo çekimi için</translation>
    </message>
    <message>
      <source>Places are given as latitude and longitude in WGS 84.</source>
      <translation>Yerler WGS 84 enlem ve boylamı olarak verilmiştir.</translation>
    </message>
    <message>
      <source>Streets</source>
      <translation>Sokaklar</translation>
    </message>
    <message>
      <source>Length, m</source>
      <translation>Uzunluk, m</translation>
    </message>
    <message>
      <source>Crossings</source>
      <translation>Geçişler</translation>
    </message>
    <message>
      <source>across</source>
      <translation>enine</translation>
    </message>
    <message>
      <source>Street</source>
      <translation>Sokak</translation>
    </message>
    <message>
      <source>Side</source>
      <translation>Yan</translation>
    </message>
    <message>
      <source>Surface</source>
      <translation>Yüzey</translation>
    </message>
    <message>
      <source>Road class</source>
      <translation>Yol sınıfı</translation>
    </message>
    <message>
      <source>From</source>
      <translation>Nereden</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Nereye</translation>
    </message>
    <message>
      <source>not known</source>
      <translation>bilinmiyor</translation>
    </message>
    <message>
      <source>Crossing</source>
      <translation>Geçiş</translation>
    </message>
    <message>
      <source>Method</source>
      <translation>Yöntem</translation>
    </message>
    <message>
      <source>Crossings: {0}</source>
      <translation>Geçişler: {0}</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>Ad</translation>
    </message>
    <message>
      <source>Kind</source>
      <translation>Tür</translation>
    </message>
    <message>
      <source>Design</source>
      <translation>Tasarım</translation>
    </message>
    <message>
      <source>Date</source>
      <translation>Tarih</translation>
    </message>
    <message>
      <source>designed {0} UTC</source>
      <translation>tasarım {0} UTC</translation>
    </message>
    <message>
      <source>Currency</source>
      <translation>Para birimi</translation>
    </message>
    <message>
      <source>Not in the cost: spare fiber inside the cables</source>
      <translation>Maliyete dahil değil: kablolardaki yedek fiber</translation>
    </message>
    <message>
      <source>Splitter site</source>
      <translation>Ayırıcı yeri</translation>
    </message>
    <message>
      <source>Closure, drop tap</source>
      <translation>Ek kutusu, abone çıkışı</translation>
    </message>
    <message>
      <source>Closure, branch</source>
      <translation>Ek kutusu, branşman</translation>
    </message>
    <message>
      <source>No cable size holds a fiber and its spare. Add a larger size.</source>
      <translation>Hiçbir kablo kapasitesi bir fiber ile yedeğine yetmiyor. Daha büyük bir kapasite ekleyin.</translation>
    </message>
    <message>
      <source>Copper ring {ring} repeats a position at points {ids}, so they count as having no copper. Give each its own position.</source>
      <translation>{ring} bakır halkasında {ids} noktaları aynı sırayı paylaşıyor, bu yüzden bakırsız sayılıyor. Her birine ayrı bir sıra verin.</translation>
    </message>
    <message>
      <source>Copper ring {ring} has gaps in its order ({gaps}), and is closed across them. Check that no point is missing.</source>
      <translation>{ring} bakır halkasının sıralamasında boşluklar var ({gaps}); halka bunlar atlanarak kapatıldı. Eksik nokta olmadığını denetleyin.</translation>
    </message>
    <message>
      <source>A cabinet cannot be locked on the premise node {0}. Unlock it.</source>
      <translation>{0} öncelikli düğümünde kabin kilitlenemez. Kilidini açın.</translation>
    </message>
    <message>
      <source>{0} cabinets are locked. Ask for at least as many.</source>
      <translation>{0} kabin kilitli. En az o kadar kabin isteyin.</translation>
    </message>
    <message>
      <source>Distances and prices must be 0 or more.</source>
      <translation>Mesafeler ve fiyatlar 0 veya daha büyük olmalıdır.</translation>
    </message>
    <message>
      <source>No design exists: a fiber ring holds at least 2 cabinets. Ask for 2 or more.</source>
      <translation>Uygun tasarım yok: bir fiber halkasında en az 2 kabin bulunur. 2 veya daha fazlasını isteyin.</translation>
    </message>
    <message>
      <source>The most cabinets ({0}) is below the fewest ({1}). Raise it.</source>
      <translation>En fazla kabin sayısı ({0}), en az sayıdan ({1}) küçük. Değeri artırın.</translation>
    </message>
    <message>
      <source>Point {0} is the only premise node, and each is linked to its nearest other one. Mark a second premise node, or none.</source>
      <translation>{0} noktası tek öncelikli düğüm; oysa her biri en yakın diğerine bağlanır. İkinci bir öncelikli düğüm işaretleyin veya hiç işaretlemeyin.</translation>
    </message>
    <message>
      <source>No design exists: {cabinets} cabinets do not fit on the {sites} demand points that can be reached. Ask for fewer.</source>
      <translation>Uygun tasarım yok: {cabinets} kabin, erişilebilen {sites} talep noktasına sığmıyor. Daha az kabin isteyin.</translation>
    </message>
    <message>
      <source>No link along the roads leads here. Re-route the design.</source>
      <translation>Yollar boyunca buraya gelen bağlantı yok. Tasarımın güzergâhını yenileyin.</translation>
    </message>
    <message>
      <source>Layer “{0}”: {1} needs a demand point of its own to stand on. Move it.</source>
      <translation>“{0}” katmanı: {1}, üzerinde duracağı kendine ait bir talep noktası ister. Taşıyın.</translation>
    </message>
    <message>
      <source>Its cabinet has changed. Re-route the design.</source>
      <translation>Kabini değişti. Tasarımın güzergâhını yenileyin.</translation>
    </message>
    <message>
      <source>No design was found in time, though one may exist. Raise the time limit, or the longest distance: H = {works} m works.</source>
      <translation>Süre içinde tasarım bulunamadı, ancak var olabilir. Süre sınırını veya en uzun mesafeyi artırın: H = {works} m yeterlidir.</translation>
    </message>
    <message>
      <source>No design exists within the longest distance H = {limit:.0f} m. Out of reach: {points}. H = {works} m works.</source>
      <translation>En uzun mesafe H = {limit:.0f} m içinde uygun tasarım yok. Erişim dışında: {points}. H = {works} m yeterlidir.</translation>
    </message>
    <message>
      <source>Finding a first design</source>
      <translation>İlk tasarım aranıyor</translation>
    </message>
    <message>
      <source>Its fiber path is {0:.0f} m, above {1:.0f}.</source>
      <translation>Fiber yolu {0:.0f} m; üst sınır {1:.0f}.</translation>
    </message>
    <message>
      <source>A premise node needs a direct fiber, and a link to the nearest other.</source>
      <translation>Öncelikli düğüme doğrudan fiber ve en yakın diğer öncelikli düğüme bir bağlantı gerekir.</translation>
    </message>
    <message>
      <source>Its cabinet is locked, but missing.</source>
      <translation>Kabini kilitli, ama yerinde yok.</translation>
    </message>
    <message>
      <source>Its copper is {0:.0f} m long, above {1:.0f} m.</source>
      <translation>Bakırı {0:.0f} m uzunluğunda; üst sınır {1:.0f} m.</translation>
    </message>
    <message>
      <source>It has no cabinet for its kind of service.</source>
      <translation>Hizmet türüne uygun kabini yok.</translation>
    </message>
    <message>
      <source>There are {0} cabinets.</source>
      <translation>{0} kabin var.</translation>
    </message>
    <message>
      <source>A cabinet is on one ring, with at least one other.</source>
      <translation>Bir kabin, en az bir başka kabinle birlikte tek bir halkada yer alır.</translation>
    </message>
    <message>
      <source>It is served {0} times.</source>
      <translation>{0} kez hizmet alıyor.</translation>
    </message>
    <message>
      <source>A problem needs the central, a demand point, and an id for each.</source>
      <translation>Bir problem için santral, bir talep noktası ve her birine bir kimlik gerekir.</translation>
    </message>
    <message>
      <source>Prices and α must be 0 or more.</source>
      <translation>Fiyatlar ve α, 0 veya daha büyük olmalıdır.</translation>
    </message>
    <message>
      <source>Homes, candidates and locks need buildable rules. Choose a PON preset.</source>
      <translation>Haneler, adaylar ve kilitler için sahada uygulanabilir kurallar gerekir. Bir PON ön ayarı seçin.</translation>
    </message>
    <message>
      <source>The link from {0} to {1} has no line, no source or no target, or feeds a splitter twice. Draw it, or make its names match the equipment's.</source>
      <translation>{0} ile {1} arasındaki bağlantının çizgisi, kaynağı veya hedefi yok ya da bir ayırıcıyı iki kez besliyor. Onu çizin veya adlarını ekipmanınkilerle eşleştirin.</translation>
    </message>
    <message>
      <source>No road joins {0} to {1}. Move the splitter onto the same network.</source>
      <translation>{0} ile {1} arasında yol yok. Ayırıcıyı aynı yol ağına taşıyın.</translation>
    </message>
    <message>
      <source>These locked points are not in the demand, or out of reach: {0}. Put them back, or unlock them.</source>
      <translation>Şu kilitli noktalar talepte yok veya erişim dışında: {0}. Bunları geri ekleyin veya kilitlerini açın.</translation>
    </message>
    <message>
      <source>The locked design breaks today's rules. {0} Re-check it, or use its own settings.</source>
      <translation>Kilitli tasarım güncel kuralları ihlal ediyor. {0} Yeniden denetleyin veya tasarımın kendi ayarlarını kullanın.</translation>
    </message>
    <message>
      <source>The locked links to {0} do not run along today's roads from end to end. Use the same roads and central, or unlock them.</source>
      <translation>{0} noktalarına giden kilitli bağlantılar baştan sona güncel yolları izlemiyor. Aynı yolları ve santrali kullanın veya kilitlerini açın.</translation>
    </message>
    <message>
      <source>{0:.0f} m of trench run off the roads and ducts. The “trenches” layer shows them; make sure that they can be dug.</source>
      <translation>{0:.0f} m hendek yolların ve kanalların dışından geçiyor. “trenches” katmanı bunları gösterir; kazılabildiklerinden emin olun.</translation>
    </message>
    <message>
      <source>Its “served_by” says {0}, but its link comes from {1}. Edit both.</source>
      <translation>“served_by” değeri {0}, ancak bağlantısı {1} kaynağından geliyor. İkisini de düzenleyin.</translation>
    </message>
    <message>
      <source>Its link stops {0:.0f} m short of its equipment. Redraw the link.</source>
      <translation>Bağlantısı, ekipmanına {0:.0f} m kala bitiyor. Bağlantıyı yeniden çizin.</translation>
    </message>
    <message>
      <source>These features have no geometry: {0}. Draw or delete them.</source>
      <translation>Şu detayların geometrisi yok: {0}. Bunları çizin veya silin.</translation>
    </message>
    <message>
      <source>No design was found in time, though one may exist. Raise the time limit, or ease a limit.</source>
      <translation>Süre içinde tasarım bulunamadı, ancak var olabilir. Süre sınırını artırın veya bir kısıtı gevşetin.</translation>
    </message>
    <message>
      <source>No design exists: {points} lie beyond the reach of {reach:.0f} m. Raise the reach to {needed:.0f} m, or leave those points out.</source>
      <translation>Uygun tasarım yok: {points}, {reach:.0f} m olan erişim mesafesinin dışında. Erişim mesafesini {needed:.0f} m yapın veya bu noktaları çıkarın.</translation>
    </message>
    <message>
      <source>No design exists: even the shortest fiber loses more than the loss budget of {budget:g} dB allows on its way to {points}. Raise the budget to at least {needed:.2f} dB, or leave those points out.</source>
      <translation>Uygun tasarım yok: {points} noktalarına giden en kısa fiberin kaybı bile {budget:g} dB olan kayıp bütçesini aşıyor. Bütçeyi en az {needed:.2f} dB yapın veya bu noktaları çıkarın.</translation>
    </message>
    <message>
      <source>No design exists within the loss budget of {budget:g} dB and the limits on splitting. Raise the budget, or lower the minimum speed.</source>
      <translation>{budget:g} dB kayıp bütçesi ve bölme sınırları içinde uygun tasarım yok. Bütçeyi artırın veya en düşük hızı azaltın.</translation>
    </message>
    <message>
      <source>A splitter with {0} ports feeds {1} fibers.</source>
      <translation>{0} portlu bir ayırıcı {1} fiber besliyor.</translation>
    </message>
    <message>
      <source>Its last link is {0:.0f} m long, above {1:g} m.</source>
      <translation>Son bağlantısı {0:.0f} m uzunluğunda; üst sınır {1:g} m.</translation>
    </message>
    <message>
      <source>The splitter has no path to the central.</source>
      <translation>Ayırıcının santrale giden yolu yok.</translation>
    </message>
    <message>
      <source>A splitter must stand alone on a point that it serves.</source>
      <translation>Ayırıcı, hizmet verdiği bir noktada tek başına bulunmalıdır.</translation>
    </message>
    <message>
      <source>No splitter may stand here.</source>
      <translation>Buraya ayırıcı konulamaz.</translation>
    </message>
    <message>
      <source>It is fed from a splitter inside another building.</source>
      <translation>Başka bir binanın içindeki ayırıcıdan besleniyor.</translation>
    </message>
    <message>
      <source>A large building needs splitters of its own.</source>
      <translation>Büyük bir binanın kendi ayırıcıları olmalıdır.</translation>
    </message>
    <message>
      <source>What was locked here has changed.</source>
      <translation>Burada kilitlenen öğe değişmiş.</translation>
    </message>
    <message>
      <source>Splitter 1:{0} is not in the table.</source>
      <translation>1:{0} ayırıcısı tabloda yok.</translation>
    </message>
    <message>
      <source>This design was edited, or breaks a rule. Re-check it, and export the re-checked result.</source>
      <translation>Bu tasarım düzenlenmiş veya bir kuralı ihlal ediyor. Yeniden denetleyin ve denetlenen sonucu dışa aktarın.</translation>
    </message>
    <message>
      <source>Not in the cost: points with an attenuator</source>
      <translation>Maliyete dahil değil: zayıflatıcılı noktalar</translation>
    </message>
    <message>
      <source>Fields that you added stay in the edited file, and are not in this one: {0}.</source>
      <translation>Eklediğiniz alanlar düzenlenen dosyada kalır, bu dosyada yoktur: {0}.</translation>
    </message>
    <message>
      <source>{0} more are in the layer “Rules broken”.</source>
      <translation>{0} tane daha “İhlal edilen kurallar” katmanında.</translation>
    </message>
    <message>
      <source>{0} of {1}</source>
      <translation>{0} / {1}</translation>
    </message>
    <message>
      <source>Path</source>
      <translation>Yol</translation>
    </message>
    <message>
      <source>Port</source>
      <translation>Port</translation>
    </message>
    <message>
      <source>Drop cable, m</source>
      <translation>Abone bağlantı kablosu, m</translation>
    </message>
    <message>
      <source>Ports in use</source>
      <translation>Kullanılan portlar</translation>
    </message>
    <message>
      <source>Splitters</source>
      <translation>Ayırıcılar</translation>
    </message>
    <message>
      <source>Building</source>
      <translation>Bina</translation>
    </message>
    <message>
      <source>Loss, dB</source>
      <translation>Kayıp, dB</translation>
    </message>
    <message>
      <source>Serves</source>
      <translation>Hizmet verdiği</translation>
    </message>
    <message>
      <source>In use</source>
      <translation>Kullanılan</translation>
    </message>
    <message>
      <source>Terminal</source>
      <translation>Terminal</translation>
    </message>
    <message>
      <source>Tubes</source>
      <translation>Tüp sayısı</translation>
    </message>
    <message>
      <source>Fibers</source>
      <translation>Fiber sayısı</translation>
    </message>
    <message>
      <source>Splices</source>
      <translation>Ekler</translation>
    </message>
    <message>
      <source>Cable</source>
      <translation>Kablo</translation>
    </message>
    <message>
      <source>Where the light goes</source>
      <translation>Işık nerede kayboluyor</translation>
    </message>
    <message>
      <source>Loss in all</source>
      <translation>Toplam kayıp</translation>
    </message>
    <message>
      <source>Fiber, {0:.2f} km</source>
      <translation>Fiber, {0:.2f} km</translation>
    </message>
    <message>
      <source>{0:g} connectors</source>
      <translation>{0:g} konnektör</translation>
    </message>
    <message>
      <source>{0:g} splices</source>
      <translation>{0:g} ek</translation>
    </message>
    <message>
      <source>Left of the {0:g} dB budget</source>
      <translation>{0:g} dB bütçeden kalan</translation>
    </message>
    <message>
      <source>Points served</source>
      <translation>Hizmet alan noktalar</translation>
    </message>
    <message>
      <source>Service</source>
      <translation>Hizmet</translation>
    </message>
    <message>
      <source>Distance, m</source>
      <translation>Mesafe, m</translation>
    </message>
    <message>
      <source>Its loss is {0:.2f} dB, above {1:g}.</source>
      <translation>Kaybı {0:.2f} dB; üst sınır {1:g}.</translation>
    </message>
    <message>
      <source>Its light is split {0} ways, above {1:g}.</source>
      <translation>Işığı {0} kola bölünüyor; üst sınır {1:g}.</translation>
    </message>
    <message>
      <source>Its light passes {0} splitters, above {1:g}.</source>
      <translation>Işığı {0} ayırıcıdan geçiyor; üst sınır {1:g}.</translation>
    </message>
    <message>
      <source>Its speed is {0:.1f} Mbit/s, below {1:g}.</source>
      <translation>Hızı {0:.1f} Mbit/s; alt sınır {1:g}.</translation>
    </message>
    <message>
      <source>The loss budget and the fiber loss must be 0 or more.</source>
      <translation>Kayıp bütçesi ve fiber kaybı 0 veya daha büyük olmalıdır.</translation>
    </message>
    <message>
      <source>The splitter table lists a port count twice. Keep one of them.</source>
      <translation>Ayırıcı tablosunda aynı port sayısı iki kez geçiyor. Yalnızca birini bırakın.</translation>
    </message>
    <message>
      <source>Splitter 1:{ports} needs at least 2 ports, and a loss and a price of 0 or more. Correct the splitter table.</source>
      <translation>1:{ports} ayırıcısının en az 2 portu olmalı, kaybı ve fiyatı 0 veya daha büyük olmalıdır. Ayırıcı tablosunu düzeltin.</translation>
    </message>
    <message>
      <source>The minimum speed ({speed:g} Mbit/s) must be above 0 and no more than the line rate ({rate:g} Mbit/s). Change one of the two.</source>
      <translation>En düşük hız ({speed:g} Mbit/s) 0'dan büyük olmalı ve hat hızını ({rate:g} Mbit/s) aşmamalıdır. İkisinden birini değiştirin.</translation>
    </message>
    <message>
      <source>Unserved points ({count}): {ids}. The “unserved” layer gives each reason.</source>
      <translation>Hizmet almayan noktalar ({count}): {ids}. Nedenleri “unserved” katmanındadır.</translation>
    </message>
    <message>
      <source>Layer “{0}”: {1} has no geometry. Draw or delete it.</source>
      <translation>“{0}” katmanı: {1} için geometri yok. Çizin veya silin.</translation>
    </message>
    <message>
      <source>Layer “{0}”: {1} has no homes. Give it some, or delete it.</source>
      <translation>“{0}” katmanı: {1} için hane yok. Hane verin veya silin.</translation>
    </message>
    <message>
      <source>north side</source>
      <translation>kuzey yanı</translation>
    </message>
    <message>
      <source>east side</source>
      <translation>doğu yanı</translation>
    </message>
    <message>
      <source>south side</source>
      <translation>güney yanı</translation>
    </message>
    <message>
      <source>west side</source>
      <translation>batı yanı</translation>
    </message>
    <message>
      <source>In existing duct</source>
      <translation>Mevcut kanalda</translation>
    </message>
    <message>
      <source>On poles</source>
      <translation>Direklerde</translation>
    </message>
    <message>
      <source>NEW</source>
      <translation>YENİ</translation>
    </message>
    <message>
      <source>built</source>
      <translation>kuruldu</translation>
    </message>
    <message>
      <source>REPLACE</source>
      <translation>DEĞİŞTİR</translation>
    </message>
    <message>
      <source>MOVE</source>
      <translation>TAŞI</translation>
    </message>
    <message>
      <source>The copied cells reach beyond the last column. Start further left, or copy the list with its header.</source>
      <translation>Kopyalanan hücreler son sütunu aşıyor. Daha soldan başlayın veya listeyi başlığıyla kopyalayın.</translation>
    </message>
    <message>
      <source>It has more than {0} items. Shorten it.</source>
      <translation>{0} kalemden fazlasını içeriyor. Kısaltın.</translation>
    </message>
    <message>
      <source>“{0}” is no condition. Write a field, one of = != &lt; &lt;= &gt; &gt;=, and a value. Put ; between two conditions.</source>
      <translation>“{0}” bir koşul değil. Bir alan, = != &lt; &lt;= &gt; &gt;= işaretlerinden biri ve bir değer yazın. İki koşulun arasına ; koyun.</translation>
    </message>
    <message>
      <source>In “{0}”, {1} needs a field of numbers and one number. Use = or !=.</source>
      <translation>“{0}” içinde {1} için sayısal bir alan ve tek bir sayı gerekir. = veya != kullanın.</translation>
    </message>
    <message>
      <source>Write yes or no.</source>
      <translation>yes veya no yazın.</translation>
    </message>
    <message>
      <source>There is no field “{0}”.</source>
      <translation>“{0}” adında bir alan yok.</translation>
    </message>
    <message>
      <source>Choose from: {0}.</source>
      <translation>Şunlardan seçin: {0}.</translation>
    </message>
    <message>
      <source>Write a whole number, or several with | between.</source>
      <translation>Bir tam sayı yazın; birden çoksa aralarına | koyun.</translation>
    </message>
    <message>
      <source>Write a number.</source>
      <translation>Bir sayı yazın.</translation>
    </message>
    <message>
      <source>“{0}” cannot be “{1}”.</source>
      <translation>“{0}”, “{1}” olamaz.</translation>
    </message>
    <message>
      <source>It has no item. Add some, or go back to the simple prices.</source>
      <translation>Hiç kalemi yok. Kalem ekleyin veya basit fiyatlara dönün.</translation>
    </message>
    <message>
      <source>“per” is empty. Choose from: {0}. For a lump sum, choose central.</source>
      <translation>“per” boş. Şunlardan seçin: {0}. Götürü bedel için central seçin.</translation>
    </message>
    <message>
      <source>The optimiser cannot see a price that depends on “{0}”.</source>
      <translation>Eniyileyici, “{0}” alanına bağlı bir fiyatı göremez.</translation>
    </message>
    <message>
      <source>In the price list, the rows {0} add up to less than 0 for {1}. Correct them.</source>
      <translation>Fiyat listesinde {0} satırlarının toplamı {1} için 0'ın altında. Düzeltin.</translation>
    </message>
    <message>
      <source>Row {0} ({1}):</source>
      <translation>Satır {0} ({1}):</translation>
    </message>
    <message>
      <source>Row {0}:</source>
      <translation>Satır {0}:</translation>
    </message>
    <message>
      <source>It has no code. Give each item one.</source>
      <translation>Kodu yok. Her kaleme bir kod verin.</translation>
    </message>
    <message>
      <source>Its factor is below 0, or a number is far too large. Correct it.</source>
      <translation>Çarpanı 0'ın altında veya bir sayı çok büyük. Düzeltin.</translation>
    </message>
    <message>
      <source>“per” is “{0}”. Choose from: {1}.</source>
      <translation>“per” değeri “{0}”. Şunlardan seçin: {1}.</translation>
    </message>
    <message>
      <source>For {0}, choose from: {1}.</source>
      <translation>{0} için şunlardan seçin: {1}.</translation>
    </message>
    <message>
      <source>For {0}, leave “where” empty.</source>
      <translation>{0} için “where” boş bırakılmalıdır.</translation>
    </message>
    <message>
      <source>“eligible” is “{0}”. Write yes or no.</source>
      <translation>“eligible” değeri “{0}”. yes veya no yazın.</translation>
    </message>
    <message>
      <source>Items that keep their “per”, “where” and “factor”, by code: {0}.</source>
      <translation>Koduna göre “per”, “where” ve “factor” değerleri korunan kalem sayısı: {0}.</translation>
    </message>
    <message>
      <source>These items have another unit now, so their rules were not kept: {0}.</source>
      <translation>Şu kalemlerin birimi değiştiği için kuralları korunmadı: {0}.</translation>
    </message>
    <message>
      <source>These items are not in the new list, and are gone: {0}.</source>
      <translation>Şu kalemler yeni listede olmadığı için kaldırıldı: {0}.</translation>
    </message>
    <message>
      <source>It needs the columns code, per, material and labour.</source>
      <translation>code, per, material ve labour sütunları gerekir.</translation>
    </message>
    <message>
      <source>It has no column {0}, and these columns were not read: {1}. Rename any that fit.</source>
      <translation>{0} sütunu yok ve şu sütunlar okunmadı: {1}. Uyanların adını değiştirin.</translation>
    </message>
    <message>
      <source>Its one price, “{0}”, was put under material. The bill will show no labour.</source>
      <translation>Tek fiyat sütunu olan “{0}” malzemeye yazıldı. Keşifte işçilik görünmeyecek.</translation>
    </message>
    <message>
      <source>These rows have a price, but no code and no “per”, and were left out: {0}.</source>
      <translation>Bu satırlarda fiyat var, ancak kod ve “per” yok; dışarıda bırakıldılar: {0}.</translation>
    </message>
    <message>
      <source>It has no item below its header. Add some.</source>
      <translation>Başlığının altında hiç kalem yok. Kalem ekleyin.</translation>
    </message>
    <message>
      <source>These items have no price, and count as 0: {0}.</source>
      <translation>Bu kalemlerin fiyatı yok ve 0 sayılıyorlar: {0}.</translation>
    </message>
    <message>
      <source>If that is wrong, set “Table encoding”.</source>
      <translation>Bu yanlışsa “Tablo kodlaması” değerini ayarlayın.</translation>
    </message>
    <message>
      <source>It is not UTF-8, and was read as {0}, which gives “{1}”.</source>
      <translation>UTF-8 değil; {0} olarak okundu ve “{1}” elde edildi.</translation>
    </message>
    <message>
      <source>Its code page is unclear, as in “{0}”. Save it as UTF-8, or set “Table encoding”.</source>
      <translation>Kod sayfası belirsiz, örneğin “{0}”. UTF-8 olarak kaydedin veya “Tablo kodlaması” değerini ayarlayın.</translation>
    </message>
    <message>
      <source>It cannot be read as {0}. Save it as UTF-8, or correct “Table encoding”.</source>
      <translation>{0} olarak okunamıyor. UTF-8 olarak kaydedin veya “Tablo kodlaması” değerini düzeltin.</translation>
    </message>
    <message>
      <source>points</source>
      <translation>nokta</translation>
    </message>
    <message>
      <source>Row {0} has only one of its two coordinates. Complete it.</source>
      <translation>{0}. satırda iki koordinattan yalnızca biri var. Eksik olanı tamamlayın.</translation>
    </message>
    <message>
      <source>Column “{0}” was read as metres. If it holds kilometres, call it length_km.</source>
      <translation>“{0}” sütunu metre olarak okundu. Kilometre içeriyorsa adını length_km yapın.</translation>
    </message>
    <message>
      <source>The lengths given for these pairs differ, and the shorter was taken: {0}.</source>
      <translation>Şu çiftler için verilen uzunluklar farklı; kısa olan alındı: {0}.</translation>
    </message>
    <message>
      <source>{0} distances are shorter than the straight line: {1}. Check the ids and the unit. Kilometres need a column called length_km.</source>
      <translation>{0} mesafe kuş uçuşundan kısa: {1}. Kimlikleri ve birimi denetleyin. Kilometre için sütunun adı length_km olmalıdır.</translation>
    </message>
    <message>
      <source>Most distances are about {0:.1f} times the straight line. Check that they are in metres.</source>
      <translation>Mesafelerin çoğu kuş uçuşunun yaklaşık {0:.1f} katı. Metre cinsinden olduklarını denetleyin.</translation>
    </message>
    <message>
      <source>Distances are missing for: {0}. Add them, and check that the ids are spelled as in the demand, with “central” for the central.</source>
      <translation>Şunların mesafeleri eksik: {0}. Bunları ekleyin; kimliklerin talepteki gibi, santralin ise “central” olarak yazıldığını denetleyin.</translation>
    </message>
    <message>
      <source>Row {0}: the length {1} is negative. Correct it.</source>
      <translation>Satır {0}: {1} uzunluğu negatif. Düzeltin.</translation>
    </message>
    <message>
      <source>It has more than the limit of {most} {things}. Select or clip a smaller area.</source>
      <translation>{most} {things} sınırını aşıyor. Daha küçük bir bölge seçin veya kırpın.</translation>
    </message>
    <message>
      <source>“{0}” can be read in two ways. Write {1:.0f} or {2}.</source>
      <translation>“{0}” iki türlü okunabilir. {1:.0f} veya {2} yazın.</translation>
    </message>
    <message>
      <source>“{0}” is not a number. Write a plain one.</source>
      <translation>“{0}” bir sayı değil. Düz bir sayı yazın.</translation>
    </message>
    <message>
      <source>“{0}” can be read in two ways. Save the numbers without thousands separators.</source>
      <translation>“{0}” iki şekilde okunabilir. Sayıları binlik ayracı olmadan kaydedin.</translation>
    </message>
    <message>
      <source>Row {row}: “{cell}” is not a number like the others. Write plain decimals.</source>
      <translation>Satır {row}: “{cell}” diğerleri gibi bir sayı değil. Düz ondalık sayılar yazın.</translation>
    </message>
    <message>
      <source>“{0}” is not complete. The server gave up half way: “{1}”. Download it again, or choose a smaller area.</source>
      <translation>“{0}” eksik. Sunucu yarı yolda vazgeçti: “{1}”. Yeniden indirin veya daha küçük bir bölge seçin.</translation>
    </message>
    <message>
      <source>“{0}” cannot be read as OpenStreetMap data ({1}). Download it again, as .osm.pbf or .osm.</source>
      <translation>“{0}” OpenStreetMap verisi olarak okunamıyor ({1}). .osm.pbf veya .osm olarak yeniden indirin.</translation>
    </message>
    <message>
      <source>Reading OpenStreetMap</source>
      <translation>OpenStreetMap okunuyor</translation>
    </message>
    <message>
      <source>it holds history, or is packed in an unusual way</source>
      <translation>geçmiş kayıtları içeriyor veya alışılmadık biçimde paketlenmiş</translation>
    </message>
    <message>
      <source>it is damaged or cut off</source>
      <translation>bozuk veya yarıda kesilmiş</translation>
    </message>
    <message>
      <source>line {0} is damaged, cut off or of another format</source>
      <translation>{0}. satır bozuk, yarıda kesilmiş veya başka bir biçimde</translation>
    </message>
    <message>
      <source>“{0}” is “{1}”. Name {2} different columns, with semicolons between.</source>
      <translation>“{0}” değeri “{1}”. Aralarında noktalı virgülle {2} farklı sütun belirtin.</translation>
    </message>
    <message>
      <source>Row {0} opens a quote that takes in the rows below it. Close or remove that quote.</source>
      <translation>{0}. satırda açılan tırnak, altındaki satırları da içine alıyor. Bu tırnağı kapatın veya kaldırın.</translation>
    </message>
    <message>
      <source>Two columns are called “{0}”. Rename one of them.</source>
      <translation>İki sütunun adı “{0}”. Birini yeniden adlandırın.</translation>
    </message>
    <message>
      <source>Row {0} has more cells than the header. Put quotes around text or numbers that hold the separator.</source>
      <translation>{0}. satırda başlıktan daha fazla hücre var. Ayraç içeren metin veya sayıları tırnak içine alın.</translation>
    </message>
    <message>
      <source>Built on</source>
      <translation>Temel alınan</translation>
    </message>
    <message>
      <source>New homes</source>
      <translation>Yeni haneler</translation>
    </message>
    <message>
      <source>Lower bound</source>
      <translation>Alt sınır</translation>
    </message>
    <message>
      <source>Coverage, %</source>
      <translation>Kapsama, %</translation>
    </message>
    <message>
      <source>Weight or revenue served</source>
      <translation>Hizmet verilen ağırlık veya gelir</translation>
    </message>
    <message>
      <source>Revenue less cost</source>
      <translation>Gelir eksi maliyet</translation>
    </message>
    <message>
      <source>Internal rate of return, %</source>
      <translation>İç verim oranı, %</translation>
    </message>
    <message>
      <source>Pays back in year</source>
      <translation>Geri ödeme yılı</translation>
    </message>
    <message>
      <source>Peak funding</source>
      <translation>En yüksek finansman</translation>
    </message>
    <message>
      <source>Break-even take-up, %</source>
      <translation>Başabaş abonelik oranı, %</translation>
    </message>
    <message>
      <source>Subsidy needed</source>
      <translation>Gereken teşvik</translation>
    </message>
    <message>
      <source>Yearly rent</source>
      <translation>Yıllık kira</translation>
    </message>
    <message>
      <source>Years of building</source>
      <translation>Yapım süresi, yıl</translation>
    </message>
    <message>
      <source>Upper bound</source>
      <translation>Üst sınır</translation>
    </message>
    <message>
      <source>Fixed, so left out of the gap</source>
      <translation>Sabit; farka katılmaz</translation>
    </message>
    <message>
      <source>Cost per home passed</source>
      <translation>Kapsanan hane başına maliyet</translation>
    </message>
    <message>
      <source>Cost per home connected</source>
      <translation>Bağlanan hane başına maliyet</translation>
    </message>
    <message>
      <source>Civil works</source>
      <translation>İnşaat işleri</translation>
    </message>
    <message>
      <source>Cables</source>
      <translation>Kablolar</translation>
    </message>
    <message>
      <source>Equipment</source>
      <translation>Ekipman</translation>
    </message>
    <message>
      <source>Connections</source>
      <translation>Bağlantılar</translation>
    </message>
    <message>
      <source>Cost of cable</source>
      <translation>Kablo maliyeti</translation>
    </message>
    <message>
      <source>Cost of splitters</source>
      <translation>Ayırıcı maliyeti</translation>
    </message>
    <message>
      <source>Cost of cabinets</source>
      <translation>Kabin maliyeti</translation>
    </message>
    <message>
      <source>Cost of trenches</source>
      <translation>Kazı maliyeti</translation>
    </message>
    <message>
      <source>Cost of sites</source>
      <translation>Yer maliyeti</translation>
    </message>
    <message>
      <source>Cost of OLT ports</source>
      <translation>OLT portu maliyeti</translation>
    </message>
    <message>
      <source>Rules broken</source>
      <translation>İhlal edilen kurallar</translation>
    </message>
    <message>
      <source>Trench off the roads, m</source>
      <translation>Yol dışındaki hendek, m</translation>
    </message>
    <message>
      <source>Fiber, m</source>
      <translation>Fiber, m</translation>
    </message>
    <message>
      <source>Ring fiber, m</source>
      <translation>Halka fiberi, m</translation>
    </message>
    <message>
      <source>Direct fiber, m</source>
      <translation>Doğrudan fiber, m</translation>
    </message>
    <message>
      <source>Premise links, m</source>
      <translation>Öncelikli düğüm bağlantıları, m</translation>
    </message>
    <message>
      <source>Copper in use, m</source>
      <translation>Kullanılan bakır, m</translation>
    </message>
    <message>
      <source>Nodes on fiber, %</source>
      <translation>Fiberdeki düğümler, %</translation>
    </message>
    <message>
      <source>Centrals in use</source>
      <translation>Kullanılan santraller</translation>
    </message>
    <message>
      <source>Terminals</source>
      <translation>Terminaller</translation>
    </message>
    <message>
      <source>Closures</source>
      <translation>Ek kutuları</translation>
    </message>
    <message>
      <source>Ports in use, %</source>
      <translation>Kullanılan portlar, %</translation>
    </message>
    <message>
      <source>Feeder cable, m</source>
      <translation>Besleme kablosu, m</translation>
    </message>
    <message>
      <source>Distribution, m</source>
      <translation>Dağıtım, m</translation>
    </message>
    <message>
      <source>Fiber rings</source>
      <translation>Fiber halkaları</translation>
    </message>
    <message>
      <source>Street where one dig cuts a cabinet off, m</source>
      <translation>Tek kazının bir kabini kopardığı sokak, m</translation>
    </message>
    <message>
      <source>Most points cut off by one dig</source>
      <translation>Tek kazıyla kopan en fazla nokta</translation>
    </message>
    <message>
      <source>Street-disjoint rings: extra cost</source>
      <translation>Ayrık güzergâhlı halkalar: ek maliyet</translation>
    </message>
    <message>
      <source>Street-disjoint rings: still at risk, m</source>
      <translation>Ayrık güzergâhlı halkalar: hâlâ riskli, m</translation>
    </message>
    <message>
      <source>Street trench, m</source>
      <translation>Sokak kazısı, m</translation>
    </message>
    <message>
      <source>Of that in ducts, m</source>
      <translation>Bunun kanallardaki kısmı, m</translation>
    </message>
    <message>
      <source>Of that on poles, m</source>
      <translation>Bunun direklerdeki kısmı, m</translation>
    </message>
    <message>
      <source>Bridges and barriers passed</source>
      <translation>Geçilen köprüler ve engeller</translation>
    </message>
    <message>
      <source>Drop trench, m</source>
      <translation>Abone bağlantısı kazısı, m</translation>
    </message>
    <message>
      <source>Road crossings, m</source>
      <translation>Yol geçişleri, m</translation>
    </message>
    <message>
      <source>Fibers from the central</source>
      <translation>Santralden çıkan fiberler</translation>
    </message>
    <message>
      <source>Links kept</source>
      <translation>Korunan bağlantılar</translation>
    </message>
    <message>
      <source>Links added</source>
      <translation>Eklenen bağlantılar</translation>
    </message>
    <message>
      <source>Links removed</source>
      <translation>Kaldırılan bağlantılar</translation>
    </message>
    <message>
      <source>Road islands</source>
      <translation>Kopuk yol ağları</translation>
    </message>
    <message>
      <source>Gaps closed</source>
      <translation>Kapatılan boşluklar</translation>
    </message>
    <message>
      <source>Loose duct ends</source>
      <translation>Boşta kalan kanal uçları</translation>
    </message>
    <message>
      <source>Poles with no span</source>
      <translation>Hattın ulaşmadığı direkler</translation>
    </message>
    <message>
      <source>Long drops</source>
      <translation>Uzun abone bağlantıları</translation>
    </message>
    <message>
      <source>Features skipped</source>
      <translation>Atlanan detaylar</translation>
    </message>
    <message>
      <source>Homes ready</source>
      <translation>Hazır haneler</translation>
    </message>
    <message>
      <source>Homes connected</source>
      <translation>Bağlı haneler</translation>
    </message>
    <message>
      <source>Trench, m</source>
      <translation>Kazı, m</translation>
    </message>
    <message>
      <source>Dug, m</source>
      <translation>Kazılan, m</translation>
    </message>
    <message>
      <source>Readings far off</source>
      <translation>Çok sapan ölçümler</translation>
    </message>
    <message>
      <source>Points that need an attenuator</source>
      <translation>Zayıflatıcı gereken noktalar</translation>
    </message>
    <message>
      <source>Points unserved</source>
      <translation>Hizmet almayan noktalar</translation>
    </message>
    <message>
      <source>Speed, Mbit/s (min / avg / max)</source>
      <translation>Hız, Mbit/s (min / ort / maks)</translation>
    </message>
    <message>
      <source>Loss, dB (min / avg / max)</source>
      <translation>Kayıp, dB (min / ort / maks)</translation>
    </message>
    <message>
      <source>Status</source>
      <translation>Durum</translation>
    </message>
    <message>
      <source>Roads, m</source>
      <translation>Yollar, m</translation>
    </message>
    <message>
      <source>Demand points</source>
      <translation>Talep noktaları</translation>
    </message>
    <message>
      <source>Min. Mbit/s</source>
      <translation>En az Mbit/s</translation>
    </message>
    <message>
      <source>From the centre, m</source>
      <translation>Merkeze uzaklık, m</translation>
    </message>
    <message>
      <source>Reason</source>
      <translation>Neden</translation>
    </message>
    <message>
      <source>Centrals not opened</source>
      <translation>Açılmayan santraller</translation>
    </message>
    <message>
      <source>Served buildings</source>
      <translation>Hizmet alan binalar</translation>
    </message>
    <message>
      <source>Unserved</source>
      <translation>Hizmet almayan</translation>
    </message>
    <message>
      <source>Built</source>
      <translation>Kurulu</translation>
    </message>
    <message>
      <source>Place in the row</source>
      <translation>Sıradaki yeri</translation>
    </message>
    <message>
      <source>Id</source>
      <translation>Kimlik</translation>
    </message>
    <message>
      <source>Price</source>
      <translation>Fiyat</translation>
    </message>
    <message>
      <source>Ports</source>
      <translation>Port sayısı</translation>
    </message>
    <message>
      <source>OLT ports</source>
      <translation>OLT portları</translation>
    </message>
    <message>
      <source>Feeder cable</source>
      <translation>Besleme kablosu</translation>
    </message>
    <message>
      <source>Ring</source>
      <translation>Halka</translation>
    </message>
    <message>
      <source>Position</source>
      <translation>Konum</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Noktalar</translation>
    </message>
    <message>
      <source>One way round</source>
      <translation>Bir yönden</translation>
    </message>
    <message>
      <source>The other way round</source>
      <translation>Diğer yönden</translation>
    </message>
    <message>
      <source>Distance</source>
      <translation>Uzaklık</translation>
    </message>
    <message>
      <source>Locked</source>
      <translation>Kilitli</translation>
    </message>
    <message>
      <source>Whole area locked</source>
      <translation>Tüm bölge kilitli</translation>
    </message>
    <message>
      <source>Below the least fill</source>
      <translation>En düşük doluluğun altında</translation>
    </message>
    <message>
      <source>Given area</source>
      <translation>Verilen bölge</translation>
    </message>
    <message>
      <source>Indoors</source>
      <translation>Bina içinde</translation>
    </message>
    <message>
      <source>Existing</source>
      <translation>Mevcut</translation>
    </message>
    <message>
      <source>Address</source>
      <translation>Adres</translation>
    </message>
    <message>
      <source>Served from</source>
      <translation>Hizmet veren</translation>
    </message>
    <message>
      <source>Splitter</source>
      <translation>Ayırıcı</translation>
    </message>
    <message>
      <source>Premise node</source>
      <translation>Öncelikli düğüm</translation>
    </message>
    <message>
      <source>To the cabinet</source>
      <translation>Kabine kadar</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>Kaynak</translation>
    </message>
    <message>
      <source>Capacity</source>
      <translation>Kapasite</translation>
    </message>
    <message>
      <source>Ports as built</source>
      <translation>Kurulduğundaki port sayısı</translation>
    </message>
    <message>
      <source>Price as built</source>
      <translation>Kurulduğundaki fiyat</translation>
    </message>
    <message>
      <source>Distribution</source>
      <translation>Dağıtım</translation>
    </message>
    <message>
      <source>Size</source>
      <translation>Kapasite</translation>
    </message>
    <message>
      <source>Level</source>
      <translation>Kademe</translation>
    </message>
    <message>
      <source>Loss</source>
      <translation>Kayıp</translation>
    </message>
    <message>
      <source>Fiber path</source>
      <translation>Fiber yolu</translation>
    </message>
    <message>
      <source>Margin</source>
      <translation>Marj</translation>
    </message>
    <message>
      <source>Speed</source>
      <translation>Hız</translation>
    </message>
    <message>
      <source>Needs an attenuator</source>
      <translation>Zayıflatıcı gerekir</translation>
    </message>
    <message>
      <source>Long drop</source>
      <translation>Uzun abone bağlantısı</translation>
    </message>
    <message>
      <source>Copper node</source>
      <translation>Bakır düğümü</translation>
    </message>
    <message>
      <source>Centrals</source>
      <translation>Santraller</translation>
    </message>
    <message>
      <source>Sensitivity</source>
      <translation>Duyarlılık</translation>
    </message>
    <message>
      <source>Coverage curve</source>
      <translation>Kapsama eğrisi</translation>
    </message>
    <message>
      <source>NPV</source>
      <translation>NBD</translation>
    </message>
    <message>
      <source>Customers</source>
      <translation>Müşteriler</translation>
    </message>
    <message>
      <source>Revenue</source>
      <translation>Gelir</translation>
    </message>
    <message>
      <source>Construction</source>
      <translation>Yapım</translation>
    </message>
    <message>
      <source>Connecting customers</source>
      <translation>Müşteri bağlama</translation>
    </message>
    <message>
      <source>Running cost</source>
      <translation>İşletme gideri</translation>
    </message>
    <message>
      <source>Net cash flow</source>
      <translation>Net nakit akışı</translation>
    </message>
    <message>
      <source>Balance</source>
      <translation>Bakiye</translation>
    </message>
    <message>
      <source>Discounted</source>
      <translation>İskontolu</translation>
    </message>
    <message>
      <source>IRR</source>
      <translation>İç verim oranı</translation>
    </message>
    <message>
      <source>Break-even take-up</source>
      <translation>Başa baş abonelik oranı</translation>
    </message>
    <message>
      <source>Measured loss, dB</source>
      <translation>Ölçülen kayıp, dB</translation>
    </message>
    <message>
      <source>Notes</source>
      <translation>Notlar</translation>
    </message>
    <message>
      <source>Progress</source>
      <translation>İlerleme</translation>
    </message>
    <message>
      <source>Trenches</source>
      <translation>Kazılar</translation>
    </message>
    <message>
      <source>Buildings</source>
      <translation>Binalar</translation>
    </message>
    <message>
      <source>Entries on removed parts</source>
      <translation>Kaldırılan parçalardaki kayıtlar</translation>
    </message>
    <message>
      <source>Sheets</source>
      <translation>Paftalar</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Katman</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>Pafta</translation>
    </message>
    <message>
      <source>Laid</source>
      <translation>Döşenen</translation>
    </message>
    <message>
      <source>In ducts</source>
      <translation>Boru içinde</translation>
    </message>
    <message>
      <source>Done in ducts</source>
      <translation>Boru içinde yapılan</translation>
    </message>
    <message>
      <source>Done on poles</source>
      <translation>Direkte yapılan</translation>
    </message>
    <message>
      <source>Built route</source>
      <translation>Yapılan güzergâh</translation>
    </message>
    <message>
      <source>Built cable</source>
      <translation>Döşenen kablo</translation>
    </message>
    <message>
      <source>Built homes</source>
      <translation>Bağlanan haneler</translation>
    </message>
    <message>
      <source>Measured loss</source>
      <translation>Ölçülen kayıp</translation>
    </message>
    <message>
      <source>Message</source>
      <translation>İleti</translation>
    </message>
    <message>
      <source>Poles</source>
      <translation>Direkler</translation>
    </message>
    <message>
      <source>Order to the owner</source>
      <translation>Altyapı sahibine sipariş</translation>
    </message>
    <message>
      <source>Owner's ducts</source>
      <translation>Altyapı sahibinin kanalları</translation>
    </message>
    <message>
      <source>Owner's chambers</source>
      <translation>Altyapı sahibinin menholleri</translation>
    </message>
    <message>
      <source>Owner's poles</source>
      <translation>Altyapı sahibinin direkleri</translation>
    </message>
    <message>
      <source>Unsafe</source>
      <translation>Güvensiz</translation>
    </message>
    <message>
      <source>Blocked</source>
      <translation>Tıkalı</translation>
    </message>
    <message>
      <source>Risers</source>
      <translation>Direk çıkışları</translation>
    </message>
    <message>
      <source>Risers built</source>
      <translation>Yapılmış direk çıkışları</translation>
    </message>
    <message>
      <source>Cable names</source>
      <translation>Kablo adları</translation>
    </message>
    <message>
      <source>Rent</source>
      <translation>Kira</translation>
    </message>
    <message>
      <source>Length</source>
      <translation>Uzunluk</translation>
    </message>
    <message>
      <source>Cost of a failure</source>
      <translation>Kullanılamazsa maliyeti</translation>
    </message>
    <message>
      <source>Survey rank</source>
      <translation>Keşif sırası</translation>
    </message>
    <message>
      <source>Serving areas</source>
      <translation>Hizmet bölgeleri</translation>
    </message>
    <message>
      <source>Cost to add a home</source>
      <translation>Bir haneyi eklemenin maliyeti</translation>
    </message>
    <message>
      <source>Copper in use</source>
      <translation>Kullanılan bakır</translation>
    </message>
    <message>
      <source>Risks</source>
      <translation>Riskler</translation>
    </message>
    <message>
      <source>Findings</source>
      <translation>Bulgular</translation>
    </message>
    <message>
      <source>New quantity</source>
      <translation>Yeni miktar</translation>
    </message>
    <message>
      <source>Eligible</source>
      <translation>Hibeye uygun</translation>
    </message>
    <message>
      <source>Counted</source>
      <translation>Sayılan</translation>
    </message>
    <message>
      <source>Conditions</source>
      <translation>Koşullar</translation>
    </message>
    <message>
      <source>Factor</source>
      <translation>Çarpan</translation>
    </message>
    <message>
      <source>Tier</source>
      <translation>Katman düzeyi</translation>
    </message>
    <message>
      <source>Points at risk</source>
      <translation>Risk altındaki noktalar</translation>
    </message>
    <message>
      <source>Remedy</source>
      <translation>Çözüm</translation>
    </message>
    <message>
      <source>New total</source>
      <translation>Yeni toplam</translation>
    </message>
    <message>
      <source>Colour</source>
      <translation>Renk</translation>
    </message>
    <message>
      <source>Feature</source>
      <translation>Nesne</translation>
    </message>
    <message>
      <source>Roads</source>
      <translation>Yollar</translation>
    </message>
    <message>
      <source>Plots</source>
      <translation>Parseller</translation>
    </message>
    <message>
      <source>Carriageways</source>
      <translation>Taşıt yolları</translation>
    </message>
    <message>
      <source>Barriers</source>
      <translation>Engeller</translation>
    </message>
    <message>
      <source>Cabinet sites</source>
      <translation>Kabin yerleri</translation>
    </message>
    <message>
      <source>Barred sites</source>
      <translation>Yasak yerler</translation>
    </message>
    <message>
      <source>Your serving areas</source>
      <translation>Hizmet bölgeleriniz</translation>
    </message>
    <message>
      <source>All copper</source>
      <translation>Tüm bakır</translation>
    </message>
    <message>
      <source>Takes drops</source>
      <translation>Abone bağlantısı alır</translation>
    </message>
    <message>
      <source>Barred</source>
      <translation>Yasak</translation>
    </message>
    <message>
      <source>Lies</source>
      <translation>Konumu</translation>
    </message>
    <message>
      <source>Width</source>
      <translation>Genişlik</translation>
    </message>
    <message>
      <source>Trench price factor</source>
      <translation>Kazı fiyatı katsayısı</translation>
    </message>
    <message>
      <source>Bridge or tunnel</source>
      <translation>Köprü veya tünel</translation>
    </message>
    <message>
      <source>Taps</source>
      <translation>Ayrımlar</translation>
    </message>
    <message>
      <source>Fiber links</source>
      <translation>Fiber bağlantıları</translation>
    </message>
    <message>
      <source>Slack</source>
      <translation>Kablo payı</translation>
    </message>
    <message>
      <source>Spliced to</source>
      <translation>Eklendiği kablo</translation>
    </message>
    <message>
      <source>Fiber</source>
      <translation>Fiber</translation>
    </message>
    <message>
      <source>Slack loops</source>
      <translation>Kablo kangalları</translation>
    </message>
    <message>
      <source>Spliced at</source>
      <translation>Ek yeri</translation>
    </message>
    <message>
      <source>Link</source>
      <translation>Bağlantı</translation>
    </message>
    <message>
      <source>From site</source>
      <translation>Başlangıç yeri</translation>
    </message>
    <message>
      <source>To site</source>
      <translation>Bitiş yeri</translation>
    </message>
    <message>
      <source>Fiber of the link</source>
      <translation>Bağlantının fiberi</translation>
    </message>
    <message>
      <source>Off the roads</source>
      <translation>Yolların dışında</translation>
    </message>
    <message>
      <source>Passes through</source>
      <translation>İçinden geçtiği</translation>
    </message>
    <message>
      <source>Role</source>
      <translation>Görev</translation>
    </message>
    <message>
      <source>Crosses</source>
      <translation>Geçtiği</translation>
    </message>
    <message>
      <source>Scenario</source>
      <translation>Senaryo</translation>
    </message>
    <message>
      <source>Run</source>
      <translation>Çözüm</translation>
    </message>
    <message>
      <source>Scenarios</source>
      <translation>Senaryolar</translation>
    </message>
    <message>
      <source>Changed routes</source>
      <translation>Değişen güzergâhlar</translation>
    </message>
    <message>
      <source>Changed equipment</source>
      <translation>Değişen ekipman</translation>
    </message>
    <message>
      <source>Changed figures</source>
      <translation>Değişen göstergeler</translation>
    </message>
    <message>
      <source>Change</source>
      <translation>Değişim</translation>
    </message>
    <message>
      <source>Indicator</source>
      <translation>Gösterge</translation>
    </message>
    <message>
      <source>Base</source>
      <translation>Temel</translation>
    </message>
    <message>
      <source>Compared</source>
      <translation>Karşılaştırılan</translation>
    </message>
    <message>
      <source>Island</source>
      <translation>Kopuk yol ağı</translation>
    </message>
    <message>
      <source>Ports before</source>
      <translation>Önceki port sayısı</translation>
    </message>
    <message>
      <source>Ports after</source>
      <translation>Sonraki port sayısı</translation>
    </message>
    <message>
      <source>Bounds and “optimal” hold for these routes, tie-ins, rules and prices, and with any locks kept. Other routes, or other places to join a building to them, may cost less.</source>
      <translation>Sınırlar ve “en iyi” ifadesi bu güzergâhlar, bağlantı noktaları, kurallar ve fiyatlar için, varsa kilitler korunarak geçerlidir. Başka güzergâhlar veya bir binanın bunlara başka yerden bağlanması daha ucuz olabilir.</translation>
    </message>
    <message>
      <source>No lower bound is known, so nothing is proven about how much could be saved.</source>
      <translation>Bilinen bir alt sınır yok; bu yüzden ne kadar tasarruf edilebileceği konusunda hiçbir şey kanıtlanmadı.</translation>
    </message>
    <message>
      <source>With what is built, no network for these buildings costs less than {0} in all.</source>
      <translation>Kurulu olanla birlikte, bu binalar için hiçbir şebeke toplamda {0} altına mal olmaz.</translation>
    </message>
    <message>
      <source>No design for as much of the demand costs less than {0}.</source>
      <translation>Talebin bu kadarı için hiçbir tasarım {0} altına mal olmaz.</translation>
    </message>
    <message>
      <source>No design for these buildings costs less than {0}.</source>
      <translation>Bu binalar için hiçbir tasarım {0} altına mal olmaz.</translation>
    </message>
    <message>
      <source>So another could save at most {0}, which is {1:.1f}% of the costs that a design can change.</source>
      <translation>Dolayısıyla başka bir tasarım en çok {0} tasarruf sağlayabilir; bu, tasarımın değiştirebileceği maliyetlerin %{1:.1f} kadarıdır.</translation>
    </message>
    <message>
      <source>All else</source>
      <translation>Diğer her şey</translation>
    </message>
    <message>
      <source>Data checked</source>
      <translation>Veri denetlendi</translation>
    </message>
    <message>
      <source>Built network of {homes} homes, which would cost {cost}</source>
      <translation>{homes} haneli kurulu şebeke; yapım maliyeti {cost} olurdu</translation>
    </message>
    <message>
      <source>Cost {cost}: edited, with {metres} m of trench off the roads</source>
      <translation>Maliyet {cost}: düzenlendi, {metres} m hendek yolların dışında</translation>
    </message>
    <message>
      <source>{0}: they gain {1}, and on these routes no design gains more than {2}</source>
      <translation>{0}: kazanç {1} ve bu güzergâhlarda hiçbir tasarım {2} üzerinde kazandırmaz</translation>
    </message>
    <message>
      <source>{0}: they weigh {1}, and on these routes the budget buys at most {2}</source>
      <translation>{0}: ağırlıkları {1} ve bu güzergâhlarda bütçe en çok {2} alır</translation>
    </message>
    <message>
      <source>Net present value {0}: the money is back in year {1}, but earns less than the discount rate</source>
      <translation>Net bugünkü değer {0}: para {1}. yılda geri döner, ancak iskonto oranından az kazandırır</translation>
    </message>
    <message>
      <source>Cost {cost}: feasible, gap to the lower bound {gap:.2f}%</source>
      <translation>Maliyet {cost}: uygun, alt sınırla fark %{gap:.2f}</translation>
    </message>
    <message>
      <source>{0} homes for {1}</source>
      <translation>{1} karşılığında {0} hane</translation>
    </message>
    <message>
      <source>{0}: on these routes the budget buys at most {1}</source>
      <translation>{0}: bu güzergâhlarda bütçe en çok {1} alır</translation>
    </message>
    <message>
      <source>Net present value {0}: it does not pay back within {1} years</source>
      <translation>Net bugünkü değer {0}: {1} yıl içinde kendini ödemiyor</translation>
    </message>
    <message>
      <source>{0} demand points from OpenStreetMap</source>
      <translation>OpenStreetMap'ten {0} talep noktası</translation>
    </message>
    <message>
      <source>{0:.1f}% of the network is in common</source>
      <translation>Şebekenin %{0:.1f} kadarı ortak</translation>
    </message>
    <message>
      <source>{0} of {1} m dug, and {2} of {3} homes ready</source>
      <translation>{1} m'nin {0} m'si kazıldı; {3} hanenin {2} tanesi hazır</translation>
    </message>
    <message>
      <source>Study of {0} scenarios</source>
      <translation>{0} senaryoluk etüt</translation>
    </message>
    <message>
      <source>Cost {cost}: invalid, see the layer “Rules broken”</source>
      <translation>Maliyet {cost}: geçersiz, “İhlal edilen kurallar” katmanına bakın</translation>
    </message>
    <message>
      <source>Extra cost {cost}, for {homes} new homes</source>
      <translation>{homes} yeni hane için ek maliyet {cost}</translation>
    </message>
    <message>
      <source>Cost {cost}: edited, and meets every rule</source>
      <translation>Maliyet {cost}: düzenlenmiş, tüm kurallara uyuyor</translation>
    </message>
    <message>
      <source>Cost {cost}: optimal, proven for these routes and rules</source>
      <translation>Maliyet {cost}: en iyi, bu güzergâhlar ve kurallar için kanıtlandı</translation>
    </message>
    <message>
      <source>Cost {cost}: feasible, with no lower bound</source>
      <translation>Maliyet {cost}: uygun, alt sınır yok</translation>
    </message>
    <message>
      <source>Net present value {0}: it pays back in year {1}</source>
      <translation>Net bugünkü değer {0}: {1}. yılda kendini ödüyor</translation>
    </message>
    <message>
      <source>Prices</source>
      <translation>Fiyatlar</translation>
    </message>
    <message>
      <source>Cable price</source>
      <translation>Kablo fiyatı</translation>
    </message>
    <message>
      <source>The price of one metre of each fiber link.</source>
      <translation>Her fiber bağlantısının metre fiyatı.</translation>
    </message>
    <message>
      <source>Trench price</source>
      <translation>Kazı fiyatı</translation>
    </message>
    <message>
      <source>Paid once for each metre of street, however many cables lie in it.</source>
      <translation>İçinden kaç kablo geçerse geçsin, sokağın her metresi için bir kez ödenir.</translation>
    </message>
    <message>
      <source>Drop trench price</source>
      <translation>Abone bağlantısı kazı fiyatı</translation>
    </message>
    <message>
      <source>For digging from the street to a building.</source>
      <translation>Sokaktan binaya yapılan kazı için.</translation>
    </message>
    <message>
      <source>A label for all prices, such as EUR. Nothing is converted.</source>
      <translation>Tüm fiyatlar için bir etiket, örneğin EUR. Kur dönüşümü yapılmaz.</translation>
    </message>
    <message>
      <source>Road cost field</source>
      <translation>Yol maliyeti alanı</translation>
    </message>
    <message>
      <source>Multiplies the trench price. A negative number or “barred” closes the road.</source>
      <translation>Kazı fiyatının çarpanı. Negatif bir sayı veya “barred” yolu kapatır.</translation>
    </message>
    <message>
      <source>Ducts</source>
      <translation>Kablo kanalları</translation>
    </message>
    <message>
      <source>Existing routes, along the roads or off them, that need little or no digging.</source>
      <translation>Yol boyunca veya yol dışında, çok az kazı gerektiren ya da hiç gerektirmeyen mevcut güzergâhlar.</translation>
    </message>
    <message>
      <source>Duct cost factor</source>
      <translation>Kanal maliyet katsayısı</translation>
    </message>
    <message>
      <source>The share of the trench price that a metre in a duct costs.</source>
      <translation>Kanaldaki bir metrenin maliyetinin kazı fiyatına oranı.</translation>
    </message>
    <message>
      <source>Cable sizes</source>
      <translation>Kablo kapasiteleri</translation>
    </message>
    <message>
      <source>The fiber counts in the catalogue, with spaces between.</source>
      <translation>Katalogdaki fiber sayıları, boşlukla ayrılmış olarak.</translation>
    </message>
    <message>
      <source>Spare fibers</source>
      <translation>Yedek fiberler</translation>
    </message>
    <message>
      <source>Each cable holds at least this share more fibers than are used.</source>
      <translation>Her kabloda, kullanılandan en az bu oranda fazla fiber bulunur.</translation>
    </message>
    <message>
      <source>Extra length to order for each cable. The design's cost leaves it out.</source>
      <translation>Her kablo için sipariş edilecek ek uzunluk. Tasarım maliyetine dahil edilmez.</translation>
    </message>
    <message>
      <source>per m</source>
      <translation>m başına</translation>
    </message>
    <message>
      <source>Which homes</source>
      <translation>Hangi haneler</translation>
    </message>
    <message>
      <source>Passes the most homes whose whole bill stays within this.</source>
      <translation>Tüm keşfi bu tutarı aşmadan en çok haneyi kapsar.</translation>
    </message>
    <message>
      <source>Passes this share of the demand's homes, or of their weight, at least cost.</source>
      <translation>Talepteki konutların veya ağırlıklarının bu payına en düşük maliyetle ulaşır.</translation>
    </message>
    <message>
      <source>Value of a home</source>
      <translation>Bir hanenin değeri</translation>
    </message>
    <message>
      <source>Serves just what pays, if a home brings in this times its weight. With revenues, give 1.</source>
      <translation>Bir hane, ağırlığı çarpı bu tutarı getiriyorsa yalnızca kendini ödeyenlere hizmet verir. Gelirlerle 1 verin.</translation>
    </message>
    <message>
      <source>Weight or revenue field</source>
      <translation>Ağırlık veya gelir alanı</translation>
    </message>
    <message>
      <source>What each home of a point counts for. Empty: every home counts as 1.</source>
      <translation>Bir noktadaki her hanenin kaç sayıldığı. Boşsa her hane 1 sayılır.</translation>
    </message>
    <message>
      <source>Must-serve field</source>
      <translation>Zorunlu hizmet alanı</translation>
    </message>
    <message>
      <source>Yes or 1 for each point that is served whatever it costs.</source>
      <translation>Maliyeti ne olursa olsun hizmet alacak her nokta için evet veya 1.</translation>
    </message>
    <message>
      <source>Points on the curve</source>
      <translation>Eğrideki nokta sayısı</translation>
    </message>
    <message>
      <source>So many designs are made, for even steps of the homes. They share the time limit.</source>
      <translation>Hanelerin eşit adımları için bu kadar tasarım yapılır. Süre sınırını paylaşırlar.</translation>
    </message>
    <message>
      <source>no limit</source>
      <translation>sınırsız</translation>
    </message>
    <message>
      <source>all</source>
      <translation>tümü</translation>
    </message>
    <message>
      <source>not used</source>
      <translation>kullanılmaz</translation>
    </message>
    <message>
      <source>Several centrals</source>
      <translation>Birden çok santral</translation>
    </message>
    <message>
      <source>Name field</source>
      <translation>Ad alanı</translation>
    </message>
    <message>
      <source>Names each central. Empty: a field called name or id, or else a number.</source>
      <translation>Her santrali adlandırır. Boşsa name veya id adlı alan, o da yoksa bir sayı.</translation>
    </message>
    <message>
      <source>Capacity field</source>
      <translation>Kapasite alanı</translation>
    </message>
    <message>
      <source>The most homes that each central may serve. An empty cell sets no limit.</source>
      <translation>Her santralin hizmet verebileceği en çok hane. Boş hücre sınır koymaz.</translation>
    </message>
    <message>
      <source>Price field</source>
      <translation>Fiyat alanı</translation>
    </message>
    <message>
      <source>What each central costs to open. Only those that are worth it are opened.</source>
      <translation>Her santrali açmanın maliyeti. Yalnızca buna değenler açılır.</translation>
    </message>
    <message>
      <source>Cabinet split 1:</source>
      <translation>Kabin bölme oranı 1:</translation>
    </message>
    <message>
      <source>The ratio of the splitters in the cabinets. Point-to-point has none.</source>
      <translation>Kabinlerdeki ayırıcıların bölme oranı. Noktadan noktaya mimaride ayırıcı yoktur.</translation>
    </message>
    <message>
      <source>Terminal split 1:</source>
      <translation>Terminal bölme oranı 1:</translation>
    </message>
    <message>
      <source>The ratio of the splitters in the terminals of a cascade.</source>
      <translation>Kademeli mimaride terminallerdeki ayırıcıların bölme oranı.</translation>
    </message>
    <message>
      <source>The sizes to choose from. A port is for one home.</source>
      <translation>Seçilebilecek kapasiteler. Her port bir hane içindir.</translation>
    </message>
    <message>
      <source>Spare ports</source>
      <translation>Yedek portlar</translation>
    </message>
    <message>
      <source>This share of each cabinet's and each terminal's ports stays free.</source>
      <translation>Her kabinin ve her terminalin portları bu oranda boş kalır.</translation>
    </message>
    <message>
      <source>Street cables</source>
      <translation>Sokak kabloları</translation>
    </message>
    <message>
      <source>The sizes to choose from, for feeders and for distribution.</source>
      <translation>Besleme ve dağıtım için seçilebilecek kapasiteler.</translation>
    </message>
    <message>
      <source>Microduct bundles</source>
      <translation>Mikro kanal demetleri</translation>
    </message>
    <message>
      <source>The sizes to choose from. Each building takes one tube.</source>
      <translation>Seçilebilecek kapasiteler. Her bina bir tüp kullanır.</translation>
    </message>
    <message>
      <source>Longest drop cable</source>
      <translation>En uzun abone bağlantı kablosu</translation>
    </message>
    <message>
      <source>From the terminal, through the trenches, to the building.</source>
      <translation>Terminalden, hendekler boyunca binaya kadar.</translation>
    </message>
    <message>
      <source>Drop cable price</source>
      <translation>Abone bağlantı kablosu fiyatı</translation>
    </message>
    <message>
      <source>Of the one cable to each building, unless “Drop cables” lists sizes.</source>
      <translation>“Abone bağlantı kabloları” boy listelemiyorsa, her binaya giden tek kablonun fiyatı.</translation>
    </message>
    <message>
      <source>Closure price</source>
      <translation>Ek kutusu fiyatı</translation>
    </message>
    <message>
      <source>Where cables are spliced outside other boxes, unless “Closures” lists sizes.</source>
      <translation>“Ek kutuları” boy listelemiyorsa, kabloların başka kutuların dışında eklendiği her yer için.</translation>
    </message>
    <message>
      <source>Splice price</source>
      <translation>Ek fiyatı</translation>
    </message>
    <message>
      <source>For each fiber that passes from one street cable to another.</source>
      <translation>Bir sokak kablosundan diğerine geçen her fiber için.</translation>
    </message>
    <message>
      <source>Connection price</source>
      <translation>Bağlantı fiyatı</translation>
    </message>
    <message>
      <source>The work and the equipment inside each home.</source>
      <translation>Her hanenin içindeki işçilik ve ekipman.</translation>
    </message>
    <message>
      <source>PON class</source>
      <translation>PON sınıfı</translation>
    </message>
    <message>
      <source>A layer with one central, or with several.</source>
      <translation>Bir veya birden çok santral içeren katman.</translation>
    </message>
    <message>
      <source>Where cabinets may stand. Empty: anywhere along the streets.</source>
      <translation>Kabin konabilecek yerler. Boşsa: sokaklar boyunca herhangi bir yer.</translation>
    </message>
    <message>
      <source>No cabinet or terminal stands inside these areas, or within 10 m of these points.</source>
      <translation>Bu alanların içine veya bu noktaların 10 m yakınına kabin ya da terminal konmaz.</translation>
    </message>
    <message>
      <source>Indoor terminals from</source>
      <translation>Bina içi terminal eşiği</translation>
    </message>
    <message>
      <source>A building with this many homes has its terminals indoors.</source>
      <translation>Bu kadar hanesi olan binanın terminalleri bina içine konur.</translation>
    </message>
    <message>
      <source>An earlier FTTH design. Its homes stay, and the demand adds any that it lacks.</source>
      <translation>Önceki bir FTTH tasarımı. Haneleri kalır; talep, onda olmayanları ekler.</translation>
    </message>
    <message>
      <source>Price per m</source>
      <translation>Metre fiyatı</translation>
    </message>
    <message>
      <source>The roads as they are now. Empty: the streets that the design holds.</source>
      <translation>Yolların şimdiki hâli. Boşsa tasarımdaki sokaklar kullanılır.</translation>
    </message>
    <message>
      <source>A pack's field/network.gpkg, in which a crew has marked ducts or poles as unusable.</source>
      <translation>Bir paketin, ekibin kanalları veya direkleri kullanılamaz olarak işaretlediği field/network.gpkg dosyası.</translation>
    </message>
    <message>
      <source>Ideal optics, as in the paper</source>
      <translation>Makaledeki gibi ideal optik</translation>
    </message>
    <message>
      <source>Ground and crossings</source>
      <translation>Zemin ve geçişler</translation>
    </message>
    <message>
      <source>Use road classes</source>
      <translation>Yol sınıflarını kullan</translation>
    </message>
    <message>
      <source>Prices each road by its class and surface, and each bridge and tunnel as a crossing.</source>
      <translation>Her yolu sınıfına ve yüzeyine göre, her köprü ve tüneli ise geçiş olarak fiyatlandırır.</translation>
    </message>
    <message>
      <source>Road class field</source>
      <translation>Yol sınıfı alanı</translation>
    </message>
    <message>
      <source>The field whose values the table below names. Empty: highway or fclass.</source>
      <translation>Değerleri aşağıdaki tabloda geçen alan. Boşsa: highway veya fclass.</translation>
    </message>
    <message>
      <source>Road classes</source>
      <translation>Yol sınıfları</translation>
    </message>
    <message>
      <source>The trench price is multiplied by the factors of a road's class and surface, or “barred”.</source>
      <translation>Kazı fiyatı, yolun sınıf ve yüzey katsayılarıyla çarpılır; “barred” ise yolu kapatır.</translation>
    </message>
    <message>
      <source>Water, railways and motorways, as lines or areas. No drop crosses them.</source>
      <translation>Çizgi veya alan olarak sular, demiryolları ve otoyollar. Hiçbir abone bağlantısı bunlardan geçmez.</translation>
    </message>
    <message>
      <source>Crossing prices</source>
      <translation>Geçiş fiyatları</translation>
    </message>
    <message>
      <source>Paid for each crossing, where road classes are used or barriers are given.</source>
      <translation>Yol sınıfları kullanıldığında veya engeller verildiğinde her geçiş için ödenir.</translation>
    </message>
    <message>
      <source>Pole lines</source>
      <translation>Direk hatları</translation>
    </message>
    <message>
      <source>Existing overhead routes, along the roads or off them.</source>
      <translation>Yol boyunca veya yol dışındaki mevcut havai güzergâhlar.</translation>
    </message>
    <message>
      <source>Pole cost factor</source>
      <translation>Direk maliyet katsayısı</translation>
    </message>
    <message>
      <source>The share of the trench price that a metre on poles costs.</source>
      <translation>Direklerdeki bir metrenin maliyetinin kazı fiyatına oranı.</translation>
    </message>
    <message>
      <source>Class or surface</source>
      <translation>Sınıf veya yüzey</translation>
    </message>
    <message>
      <source>Price factor</source>
      <translation>Fiyat katsayısı</translation>
    </message>
    <message>
      <source>Business case (example values)</source>
      <translation>Fizibilite (örnek değerler)</translation>
    </message>
    <message>
      <source>Take-up</source>
      <translation>Abonelik oranı</translation>
    </message>
    <message>
      <source>The share of the homes passed that become customers.</source>
      <translation>Kapsanan hanelerden müşteri olanların payı.</translation>
    </message>
    <message>
      <source>Ramp</source>
      <translation>Artış süresi</translation>
    </message>
    <message>
      <source>Take-up grows evenly over so many years after a cabinet is built.</source>
      <translation>Kabin kurulduktan sonra abonelik bu kadar yıl boyunca eşit adımlarla artar.</translation>
    </message>
    <message>
      <source>Of each customer, without tax.</source>
      <translation>Müşteri başına, vergisiz.</translation>
    </message>
    <message>
      <source>Of each customer.</source>
      <translation>Müşteri başına.</translation>
    </message>
    <message>
      <source>Upkeep</source>
      <translation>Bakım</translation>
    </message>
    <message>
      <source>Each year, as a share of what has been built.</source>
      <translation>Her yıl, kurulu şebekenin bir payı olarak.</translation>
    </message>
    <message>
      <source>Cost of a new customer</source>
      <translation>Yeni müşteri maliyeti</translation>
    </message>
    <message>
      <source>Paid once for each, besides the bill: device, activation and sales.</source>
      <translation>Keşfin dışında her müşteri için bir kez ödenir: cihaz, etkinleştirme ve satış.</translation>
    </message>
    <message>
      <source>Discount rate</source>
      <translation>İskonto oranı</translation>
    </message>
    <message>
      <source>The yearly return that the money must earn.</source>
      <translation>Paranın sağlaması gereken yıllık getiri.</translation>
    </message>
    <message>
      <source>Years</source>
      <translation>Yıl sayısı</translation>
    </message>
    <message>
      <source>The cash flow runs from year 0 to this one.</source>
      <translation>Nakit akışı 0. yıldan bu yıla kadar sürer.</translation>
    </message>
    <message>
      <source>Yearly budget</source>
      <translation>Yıllık bütçe</translation>
    </message>
    <message>
      <source>The most that is built in one year. What is left is not carried over.</source>
      <translation>Bir yılda yapılacak en çok iş. Artan tutar devredilmez.</translation>
    </message>
    <message>
      <source>years</source>
      <translation>yıl</translation>
    </message>
    <message>
      <source>a month</source>
      <translation>aylık</translation>
    </message>
    <message>
      <source>all in year 0</source>
      <translation>tümü 0. yılda</translation>
    </message>
    <message>
      <source>Spreadsheet</source>
      <translation>Hesap tablosu</translation>
    </message>
    <message>
      <source>The cash flow, the phases and the sensitivity as XLSX. A CSV holds the cash flow.</source>
      <translation>Nakit akışı, aşamalar ve duyarlılık, XLSX olarak. CSV yalnızca nakit akışını içerir.</translation>
    </message>
    <message>
      <source>For ordering the phases.</source>
      <translation>Aşamaları sıralamak için.</translation>
    </message>
    <message>
      <source>A saved FTTH preset. It gives each assumption that is left empty.</source>
      <translation>Kaydedilmiş bir FTTH ön ayarı. Boş bırakılan her varsayımı verir.</translation>
    </message>
    <message>
      <source>Field pack</source>
      <translation>Saha paketi</translation>
    </message>
    <message>
      <source>Paper</source>
      <translation>Kâğıt</translation>
    </message>
    <message>
      <source>The size of the atlas sheets.</source>
      <translation>Atlas paftalarının boyutu.</translation>
    </message>
    <message>
      <source>Sheet scale 1:</source>
      <translation>Pafta ölçeği 1:</translation>
    </message>
    <message>
      <source>The scale of the atlas. A package zooms in further where its area allows.</source>
      <translation>Atlasın ölçeği. Bir paket, bölgesi elverdikçe daha da yakınlaşır.</translation>
    </message>
    <message>
      <source>Outlines for the backdrop of maps and drawings.</source>
      <translation>Harita ve çizimlerin arka planı için dış hatlar.</translation>
    </message>
    <message>
      <source>Lakes and wide rivers for the backdrop. Streams and railways come from the barriers.</source>
      <translation>Arka plan için göller ve geniş nehirler. Dereler ve demiryolları engellerden gelir.</translation>
    </message>
    <message>
      <source>Flag readings off by</source>
      <translation>Ölçüm sapma eşiği</translation>
    </message>
    <message>
      <source>A measured loss that is further than this from the expected one is flagged.</source>
      <translation>Beklenenden bundan çok sapan ölçülmüş kayıp işaretlenir.</translation>
    </message>
    <message>
      <source>Only this cabinet</source>
      <translation>Yalnızca bu kabin</translation>
    </message>
    <message>
      <source>The name of one cabinet of an FTTH design. Its package alone is written.</source>
      <translation>FTTH tasarımındaki bir kabinin adı. Yalnızca onun paketi yazılır.</translation>
    </message>
    <message>
      <source>Folder</source>
      <translation>Klasör</translation>
    </message>
    <message>
      <source>Where the files go.</source>
      <translation>Dosyaların yazılacağı yer.</translation>
    </message>
    <message>
      <source>Phases from</source>
      <translation>Aşamaların kaynağı</translation>
    </message>
    <message>
      <source>A business case of this design. Each of its years gets tender papers of its own.</source>
      <translation>Bu tasarımın bir fizibilitesi. Her yılı için ayrı ihale belgeleri yazılır.</translation>
    </message>
    <message>
      <source>Only the tender papers</source>
      <translation>Yalnızca ihale belgeleri</translation>
    </message>
    <message>
      <source>Writes the bill, the bid form and the road schedule of an FTTH design, and no maps.</source>
      <translation>Bir FTTH tasarımının keşfini, teklif cetvelini ve yol kazı cetvelini yazar; harita yazmaz.</translation>
    </message>
    <message>
      <source>Drawings for bidders</source>
      <translation>İstekliler için çizimler</translation>
    </message>
    <message>
      <source>Adds each package of an FTTH design to the tender papers, without its cost and its bill.</source>
      <translation>Bir FTTH tasarımının her paketini, maliyeti ve keşfi olmadan ihale belgelerine ekler.</translation>
    </message>
    <message>
      <source>Price list of the tender</source>
      <translation>İhalenin fiyat listesi</translation>
    </message>
    <message>
      <source>Prices the tender papers with this list instead of the design's, without solving again.</source>
      <translation>İhale belgelerini, yeniden çözmeden, tasarımın listesi yerine bu listeyle fiyatlandırır.</translation>
    </message>
    <message>
      <source>Bids</source>
      <translation>Teklifler</translation>
    </message>
    <message>
      <source>Filled-in bid forms or price lists, one file for each bidder.</source>
      <translation>Doldurulmuş teklif cetvelleri veya fiyat listeleri; her teklif sahibi için bir dosya.</translation>
    </message>
    <message>
      <source>The XLSX file to write.</source>
      <translation>Yazılacak XLSX dosyası.</translation>
    </message>
    <message>
      <source>Field file</source>
      <translation>Saha dosyası</translation>
    </message>
    <message>
      <source>The file field/network.gpkg of a pack, as the crew has filled it in.</source>
      <translation>Bir paketin, ekibin doldurduğu field/network.gpkg dosyası.</translation>
    </message>
    <message>
      <source>The currency of that list, if it is not the design's.</source>
      <translation>Tasarımınkinden farklıysa o listenin para birimi.</translation>
    </message>
    <message>
      <source>The business case, if the bid forms are those of a phase.</source>
      <translation>Teklif cetvelleri bir aşamaya aitse, fizibilite.</translation>
    </message>
    <message>
      <source>Roads and data</source>
      <translation>Yollar ve veri</translation>
    </message>
    <message>
      <source>Demand</source>
      <translation>Talep</translation>
    </message>
    <message>
      <source>The points or buildings to connect: a layer, or a CSV or XLSX list.</source>
      <translation>Bağlanacak noktalar veya binalar: bir katman ya da CSV veya XLSX listesi.</translation>
    </message>
    <message>
      <source>Id field</source>
      <translation>Kimlik alanı</translation>
    </message>
    <message>
      <source>Names each point in the results. Empty: the feature id, or a list's id column.</source>
      <translation>Sonuçlarda her noktayı adlandırır. Boşsa: detay kimliği veya listenin id sütunu.</translation>
    </message>
    <message>
      <source>The lines that cable may follow, in either direction.</source>
      <translation>Kablonun her iki yönde izleyebileceği çizgiler.</translation>
    </message>
    <message>
      <source>A layer with the central station as its one feature.</source>
      <translation>Tek detayı santral olan bir katman.</translation>
    </message>
    <message>
      <source>Central on the map</source>
      <translation>Haritada santral</translation>
    </message>
    <message>
      <source>The central's place, instead of a layer.</source>
      <translation>Katman yerine santralin konumu.</translation>
    </message>
    <message>
      <source>Planning area</source>
      <translation>Planlama bölgesi</translation>
    </message>
    <message>
      <source>Only the demand inside these polygons is served. Cable may still leave them.</source>
      <translation>Yalnızca bu poligonların içindeki talebe hizmet verilir. Kablo yine de dışlarına çıkabilir.</translation>
    </message>
    <message>
      <source>Address field</source>
      <translation>Adres alanı</translation>
    </message>
    <message>
      <source>Shown beside each building. Empty: an address field, or a street and a house number.</source>
      <translation>Her binanın yanında gösterilir. Boşsa: bir adres alanı veya sokak ile kapı numarası.</translation>
    </message>
    <message>
      <source>Distance table</source>
      <translation>Mesafe tablosu</translation>
    </message>
    <message>
      <source>Columns from_id, to_id and length_m, in place of roads. Links are then drawn straight.</source>
      <translation>Yolların yerine from_id, to_id ve length_m sütunları. Bu durumda bağlantılar düz çizilir.</translation>
    </message>
    <message>
      <source>Longest drop</source>
      <translation>En uzun abone bağlantısı</translation>
    </message>
    <message>
      <source>A point further than this from the central's roads is listed as unserved.</source>
      <translation>Santralin yollarına bundan daha uzak olan nokta, hizmet almayanlar arasında listelenir.</translation>
    </message>
    <message>
      <source>Close gaps up to</source>
      <translation>Boşluk kapatma sınırı</translation>
    </message>
    <message>
      <source>A road that ends this close to another is joined to it.</source>
      <translation>Başka bir yola bu kadar yakın biten yol, onunla birleştirilir.</translation>
    </message>
    <message>
      <source>Join roads that cross</source>
      <translation>Kesişen yolları birleştir</translation>
    </message>
    <message>
      <source>Even with no shared vertex, unless a bridge, tunnel or layer field keeps them apart.</source>
      <translation>Ortak köşe noktası olmasa bile; bridge, tunnel veya layer alanı onları ayırmıyorsa.</translation>
    </message>
    <message>
      <source>Table CRS</source>
      <translation>Tablo KRS'si</translation>
    </message>
    <message>
      <source>The CRS of a demand list with x and y. Columns called lon and lat need none.</source>
      <translation>x ve y içeren talep listesinin KRS'si. lon ve lat adlı sütunlar için gerekmez.</translation>
    </message>
    <message>
      <source>Table encoding</source>
      <translation>Tablo kodlaması</translation>
    </message>
    <message>
      <source>The code page of a CSV file that is not Unicode, such as cp1254.</source>
      <translation>Unicode olmayan CSV dosyasının kod sayfası, örneğin cp1254.</translation>
    </message>
    <message>
      <source>Coordinate columns</source>
      <translation>Koordinat sütunları</translation>
    </message>
    <message>
      <source>A list's columns of x and y, or of longitude and latitude, such as “E_UTM; N_UTM”.</source>
      <translation>Listenin x ve y ya da boylam ve enlem sütunları, örneğin “E_UTM; N_UTM”.</translation>
    </message>
    <message>
      <source>Distance columns</source>
      <translation>Mesafe sütunları</translation>
    </message>
    <message>
      <source>A distance table's columns of start, end and metres, such as “von; nach; Meter”.</source>
      <translation>Mesafe tablosunun başlangıç, bitiş ve metre sütunları, örneğin “nereden; nereye; metre”.</translation>
    </message>
    <message>
      <source>Flag drops over</source>
      <translation>Uzun abone bağlantısı eşiği</translation>
    </message>
    <message>
      <source>“Check data” puts longer drops on the map.</source>
      <translation>“Veriyi denetle”, daha uzun abone bağlantılarını haritada gösterir.</translation>
    </message>
    <message>
      <source>detect</source>
      <translation>algıla</translation>
    </message>
    <message>
      <source>OpenStreetMap file</source>
      <translation>OpenStreetMap dosyası</translation>
    </message>
    <message>
      <source>An .osm.pbf, .osm, .osm.gz or .osm.bz2 file. Empty: the area is downloaded.</source>
      <translation>Bir .osm.pbf, .osm, .osm.gz veya .osm.bz2 dosyası. Boşsa bölge indirilir.</translation>
    </message>
    <message>
      <source>Extent</source>
      <translation>Kapsam</translation>
    </message>
    <message>
      <source>The rectangle to download, or to take from the file.</source>
      <translation>İndirilecek veya dosyadan alınacak dikdörtgen.</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>Bölge</translation>
    </message>
    <message>
      <source>Polygons, in place of the extent. Only buildings inside them become demand.</source>
      <translation>Kapsam yerine poligonlar. Yalnızca içlerindeki binalar talep sayılır.</translation>
    </message>
    <message>
      <source>Overpass server</source>
      <translation>Overpass sunucusu</translation>
    </message>
    <message>
      <source>The address from which areas are downloaded.</source>
      <translation>Bölgelerin indirildiği adres.</translation>
    </message>
    <message>
      <source>Optics and splitters</source>
      <translation>Optik ve ayırıcılar</translation>
    </message>
    <message>
      <source>Preset</source>
      <translation>Ön ayar</translation>
    </message>
    <message>
      <source>The rules and prices that every empty setting takes. Its prices are only examples.</source>
      <translation>Boş bırakılan her ayarın aldığı kurallar ve fiyatlar. Fiyatları yalnızca örnektir.</translation>
    </message>
    <message>
      <source>Preset file</source>
      <translation>Ön ayar dosyası</translation>
    </message>
    <message>
      <source>A saved preset. What it holds comes before the preset or PON class chosen above.</source>
      <translation>Kaydedilmiş bir ön ayar. İçindekiler, yukarıda seçilen ön ayardan veya PON sınıfından önce gelir.</translation>
    </message>
    <message>
      <source>Minimum speed</source>
      <translation>En düşük hız</translation>
    </message>
    <message>
      <source>What each home gets at least, once the line rate is split.</source>
      <translation>Hat hızı bölündükten sonra her hanenin en az alacağı hız.</translation>
    </message>
    <message>
      <source>Line rate</source>
      <translation>Hat hızı</translation>
    </message>
    <message>
      <source>The speed of each fiber that leaves the central.</source>
      <translation>Santralden çıkan her fiberin hızı.</translation>
    </message>
    <message>
      <source>Loss budget</source>
      <translation>Kayıp bütçesi</translation>
    </message>
    <message>
      <source>The most that the light may lose, margin included.</source>
      <translation>Marj dahil, izin verilen en yüksek optik kayıp.</translation>
    </message>
    <message>
      <source>Fiber loss</source>
      <translation>Fiber kaybı</translation>
    </message>
    <message>
      <source>What the light loses in the cable.</source>
      <translation>Işığın kabloda uğradığı kayıp.</translation>
    </message>
    <message>
      <source>The part of the budget kept for ageing and repairs.</source>
      <translation>Bütçenin yaşlanma ve onarımlar için ayrılan kısmı.</translation>
    </message>
    <message>
      <source>Least loss</source>
      <translation>En düşük kayıp</translation>
    </message>
    <message>
      <source>A path that loses less is flagged for an attenuator.</source>
      <translation>Kaybı bundan az olan yol, zayıflatıcı için işaretlenir.</translation>
    </message>
    <message>
      <source>Connectors</source>
      <translation>Konnektörler</translation>
    </message>
    <message>
      <source>How many each path is allowed for.</source>
      <translation>Her yol için hesaba katılan adet.</translation>
    </message>
    <message>
      <source>Connector loss</source>
      <translation>Konnektör kaybı</translation>
    </message>
    <message>
      <source>Of one mated pair.</source>
      <translation>Bir konnektör çifti için.</translation>
    </message>
    <message>
      <source>Splice loss</source>
      <translation>Ek kaybı</translation>
    </message>
    <message>
      <source>Of one fusion splice.</source>
      <translation>Bir füzyon eki için.</translation>
    </message>
    <message>
      <source>Reach</source>
      <translation>Erişim mesafesi</translation>
    </message>
    <message>
      <source>The longest fiber path from the central to a home.</source>
      <translation>Santralden bir haneye giden en uzun fiber yolu.</translation>
    </message>
    <message>
      <source>Most split stages</source>
      <translation>En fazla bölme kademesi</translation>
    </message>
    <message>
      <source>The most splitters on one path.</source>
      <translation>Bir yol üzerindeki en fazla ayırıcı sayısı.</translation>
    </message>
    <message>
      <source>Largest total split</source>
      <translation>En büyük toplam bölme</translation>
    </message>
    <message>
      <source>The most that the ratios on one path multiply to.</source>
      <translation>Bir yol üzerindeki bölme oranlarının çarpımı için üst sınır.</translation>
    </message>
    <message>
      <source>The types to choose from: ports, loss in dB and list price.</source>
      <translation>Seçilebilecek türler: port sayısı, dB cinsinden kayıp ve liste fiyatı.</translation>
    </message>
    <message>
      <source>Paper baseline (Yazar et al.)</source>
      <translation>Referans makale (Yazar vd.)</translation>
    </message>
    <message>
      <source>Copper plant and premise nodes</source>
      <translation>Bakır şebeke ve öncelikli düğümler</translation>
    </message>
    <message>
      <source>Generated rings up to</source>
      <translation>Üretilen halka sınırı</translation>
    </message>
    <message>
      <source>With no copper fields or lines, rings of at most this length are generated.</source>
      <translation>Bakır alanları veya çizgileri yoksa en fazla bu uzunlukta halkalar üretilir.</translation>
    </message>
    <message>
      <source>Cabinets p</source>
      <translation>Kabin sayısı p</translation>
    </message>
    <message>
      <source>How many cabinets to place; with “Most cabinets”, the fewest.</source>
      <translation>Yerleştirilecek kabin sayısı; “En fazla kabin” ile birlikte en az sayı.</translation>
    </message>
    <message>
      <source>Copper reach γ</source>
      <translation>Bakır erişimi γ</translation>
    </message>
    <message>
      <source>A point further than this along the copper from any cabinet gets a direct fiber.</source>
      <translation>Bakır üzerinden her kabine bundan daha uzak olan noktaya doğrudan fiber çekilir.</translation>
    </message>
    <message>
      <source>Longest distance H</source>
      <translation>En uzun mesafe H</translation>
    </message>
    <message>
      <source>The limit on a cabinet's longer way round its ring, plus any direct fiber.</source>
      <translation>Kabinin halka üzerindeki uzun yolu ile varsa doğrudan fiberin toplamı için sınır.</translation>
    </message>
    <message>
      <source>Street-disjoint rings</source>
      <translation>Ayrık güzergâhlı halkalar</translation>
    </message>
    <message>
      <source>Routes the two sides of each ring through different streets, where roads and H allow.</source>
      <translation>Yollar ve H elverdiğinde her halkanın iki kolunu farklı sokaklardan geçirir.</translation>
    </message>
    <message>
      <source>Copper ring field</source>
      <translation>Bakır halka alanı</translation>
    </message>
    <message>
      <source>Names the copper ring that each demand point is on.</source>
      <translation>Her talep noktasının bulunduğu bakır halkayı belirtir.</translation>
    </message>
    <message>
      <source>Ring order field</source>
      <translation>Halka sırası alanı</translation>
    </message>
    <message>
      <source>Numbers the points of a copper ring in their order.</source>
      <translation>Bir bakır halkanın noktalarını sırayla numaralandırır.</translation>
    </message>
    <message>
      <source>Copper cables</source>
      <translation>Bakır kablolar</translation>
    </message>
    <message>
      <source>Rings, trees or stars, in place of the two fields. Cables join only at their ends.</source>
      <translation>İki alanın yerine halkalar, ağaçlar veya yıldızlar. Kablolar yalnızca uçlarından birleşir.</translation>
    </message>
    <message>
      <source>Points on copper within</source>
      <translation>Bakıra en fazla uzaklık</translation>
    </message>
    <message>
      <source>A point further than this from every copper cable has no copper.</source>
      <translation>Her bakır kabloya bundan daha uzak olan nokta bakırsız sayılır.</translation>
    </message>
    <message>
      <source>Premise field</source>
      <translation>Öncelik alanı</translation>
    </message>
    <message>
      <source>Yes marks a point that needs a direct fiber and a link to the next such point.</source>
      <translation>Evet (yes) değeri, doğrudan fiber ve en yakın benzer noktaya bağlantı gerektiren noktayı işaretler.</translation>
    </message>
    <message>
      <source>Cabinet price</source>
      <translation>Kabin fiyatı</translation>
    </message>
    <message>
      <source>The price of each cabinet.</source>
      <translation>Her bir kabinin fiyatı.</translation>
    </message>
    <message>
      <source>Most cabinets</source>
      <translation>En fazla kabin</translation>
    </message>
    <message>
      <source>Lets the solver pick the cheapest number, from p up to this.</source>
      <translation>Çözücünün, p ile bu değer arasındaki en ucuz sayıyı seçmesini sağlar.</translation>
    </message>
    <message>
      <source>exactly p</source>
      <translation>tam olarak p</translation>
    </message>
    <message>
      <source>An earlier copper-field design, whose cabinets stay where they are.</source>
      <translation>Kabinleri yerinde kalacak önceki bir bakır saha tasarımı.</translation>
    </message>
    <message>
      <source>All its cabinets, or those that are ticked in the “locked” field.</source>
      <translation>Tüm kabinleri veya “locked” alanında işaretli olanlar.</translation>
    </message>
    <message>
      <source>Homes, sites and locks</source>
      <translation>Haneler, yerler ve kilitler</translation>
    </message>
    <message>
      <source>Splitters stand</source>
      <translation>Ayırıcıların konumu</translation>
    </message>
    <message>
      <source>On the street every home takes a port. In the paper a splitter's own point takes none.</source>
      <translation>Sokakta her hane bir port kullanır. Makalede ayırıcının kendi noktası port kullanmaz.</translation>
    </message>
    <message>
      <source>Homes field</source>
      <translation>Hane alanı</translation>
    </message>
    <message>
      <source>The number of homes at each point. Empty: one each.</source>
      <translation>Her noktadaki hane sayısı. Boşsa: birer hane.</translation>
    </message>
    <message>
      <source>Own splitters from</source>
      <translation>Bina içi ayırıcı eşiği</translation>
    </message>
    <message>
      <source>A building with this many homes gets splitters inside it.</source>
      <translation>Bu kadar hanesi olan binanın içine ayırıcı konur.</translation>
    </message>
    <message>
      <source>Longest last link</source>
      <translation>En uzun son bağlantı</translation>
    </message>
    <message>
      <source>From the last splitter to the home.</source>
      <translation>Son ayırıcıdan haneye kadar.</translation>
    </message>
    <message>
      <source>Candidate sites</source>
      <translation>Aday yerler</translation>
    </message>
    <message>
      <source>Poles and chambers that may hold splitters. Empty: junctions and tie-in points.</source>
      <translation>Ayırıcı konabilecek direkler ve menholler. Boşsa: kavşaklar ve bağlanma noktaları.</translation>
    </message>
    <message>
      <source>No new splitter stands inside these areas, or within 10 m of these points.</source>
      <translation>Bu alanların içine veya bu noktaların 10 m yakınına yeni ayırıcı konmaz.</translation>
    </message>
    <message>
      <source>Build on result</source>
      <translation>Temel alınacak sonuç</translation>
    </message>
    <message>
      <source>An earlier result. What is locked in it stays as it is, with its path to the central.</source>
      <translation>Önceki bir sonuç. İçinde kilitli olanlar, santrale giden yollarıyla birlikte aynen kalır.</translation>
    </message>
    <message>
      <source>Lock</source>
      <translation>Kilitle</translation>
    </message>
    <message>
      <source>Everything, to add homes to a built network; or what is ticked in the “locked” fields.</source>
      <translation>Kurulu şebekeye hane eklemek için her şey; ya da “locked” alanlarında işaretli olanlar.</translation>
    </message>
    <message>
      <source>Splitter weight α</source>
      <translation>Ayırıcı ağırlığı α</translation>
    </message>
    <message>
      <source>Prices a splitter as α × list price kilometres of cable. Empty: list prices.</source>
      <translation>Ayırıcıyı α × liste fiyatı kilometre kablo olarak fiyatlandırır. Boşsa: liste fiyatları.</translation>
    </message>
    <message>
      <source>OLT port price</source>
      <translation>OLT portu fiyatı</translation>
    </message>
    <message>
      <source>For each fiber that leaves the central.</source>
      <translation>Santralden çıkan her fiber için.</translation>
    </message>
    <message>
      <source>Site price</source>
      <translation>Yer fiyatı</translation>
    </message>
    <message>
      <source>For each street site that holds splitters.</source>
      <translation>Sokakta ayırıcı barındıran her yer için.</translation>
    </message>
    <message>
      <source>never</source>
      <translation>hiçbir zaman</translation>
    </message>
    <message>
      <source>list prices</source>
      <translation>liste fiyatları</translation>
    </message>
    <message>
      <source>on demand points, as in the paper</source>
      <translation>makaledeki gibi talep noktalarında</translation>
    </message>
    <message>
      <source>on the street</source>
      <translation>sokakta</translation>
    </message>
    <message>
      <source>everything in it</source>
      <translation>içindeki her şey</translation>
    </message>
    <message>
      <source>only what is marked</source>
      <translation>yalnızca işaretli olanlar</translation>
    </message>
    <message>
      <source>Cabinets and terminals</source>
      <translation>Kabinler ve terminaller</translation>
    </message>
    <message>
      <source>Chambers and closures</source>
      <translation>Menholler ve ek kutuları</translation>
    </message>
    <message>
      <source>Chamber spacing</source>
      <translation>Menhol aralığı</translation>
    </message>
    <message>
      <source>No cable runs further than this in a trench without a chamber or a cabinet.</source>
      <translation>Hiçbir kablo kazı içinde menhol veya kabin olmadan bundan daha uzun ilerlemez.</translation>
    </message>
    <message>
      <source>Chamber price</source>
      <translation>Menhol fiyatı</translation>
    </message>
    <message>
      <source>With a price or a spacing, each buried closure lies in a chamber.</source>
      <translation>Fiyat veya aralık verilirse yer altındaki her ek kutusu bir menholde bulunur.</translation>
    </message>
    <message>
      <source>The sizes to choose from. Empty: one size, which holds any number of splices.</source>
      <translation>Seçilebilecek boylar. Boş: istenen sayıda ek alan tek bir boy.</translation>
    </message>
    <message>
      <source>Splices in a terminal</source>
      <translation>Terminaldeki ekler</translation>
    </message>
    <message>
      <source>The most splices between street cables that a terminal holds. More need a closure.</source>
      <translation>Bir terminalin alabileceği en çok sokak kablosu eki. Fazlası için ek kutusu gerekir.</translation>
    </message>
    <message>
      <source>Express feeders</source>
      <translation>Ekspres besleme</translation>
    </message>
    <message>
      <source>A feeder is opened only in a closure or a cabinet, and never in a terminal.</source>
      <translation>Besleme kablosu yalnızca ek kutusunda veya kabinde açılır; terminalde asla açılmaz.</translation>
    </message>
    <message>
      <source>Slack loop</source>
      <translation>Kablo kangalı</translation>
    </message>
    <message>
      <source>Coiled in each box that a cable enters. It is priced, and counts for loss and reach.</source>
      <translation>Kablonun girdiği her kutuda sarılır. Fiyatlanır; kayıp ve erişim hesabına katılır.</translation>
    </message>
    <message>
      <source>Drop cables</source>
      <translation>Abone bağlantı kabloları</translation>
    </message>
    <message>
      <source>A building takes the smallest with a fiber for each home. Empty: one price for all.</source>
      <translation>Bina, her hane için fiberi olan en küçük boyu alır. Boş: hepsi için tek fiyat.</translation>
    </message>
    <message>
      <source>Indoor terminals</source>
      <translation>Bina içi terminaller</translation>
    </message>
    <message>
      <source>The sizes for blocks of flats. Empty: the same as outdoors.</source>
      <translation>Apartmanlar için boylar. Boş: bina dışındakilerle aynı.</translation>
    </message>
    <message>
      <source>Least cabinet fill</source>
      <translation>En düşük kabin doluluğu</translation>
    </message>
    <message>
      <source>At least this share of each cabinet's ports is in use, wherever the streets allow it.</source>
      <translation>Sokakların elverdiği her yerde, her kabinin portlarının en az bu kadarı kullanılır.</translation>
    </message>
    <message>
      <source>The design has no more cabinets than this.</source>
      <translation>Tasarımda bundan fazla kabin olmaz.</translation>
    </message>
    <message>
      <source>Your own areas. Each gets one cabinet, which serves all its buildings.</source>
      <translation>Kendi bölgeleriniz. Her biri, bütün binalarına hizmet veren tek bir kabin alır.</translation>
    </message>
    <message>
      <source>Fields of the network</source>
      <translation>Şebekenin alanları</translation>
    </message>
    <message>
      <source>The built cabinets. Empty: the distribution starts in the central.</source>
      <translation>Kurulu kabinler. Boş: dağıtım santralde başlar.</translation>
    </message>
    <message>
      <source>The built boxes from which drop cables leave. Microduct has none.</source>
      <translation>Abone bağlantı kablolarının çıktığı kurulu kutular. Mikro kanalda bulunmaz.</translation>
    </message>
    <message>
      <source>The built closures. One is assumed wherever cables are spliced in no box.</source>
      <translation>Kurulu ek kutuları. Kabloların kutusuz eklendiği her yerde bir tane varsayılır.</translation>
    </message>
    <message>
      <source>The built feeders and distribution cables or bundles, with or without the drop cables.</source>
      <translation>Kurulu besleme ve dağıtım kabloları ya da demetleri; abone bağlantı kabloları olsa da olur, olmasa da.</translation>
    </message>
    <message>
      <source>Join within</source>
      <translation>Birleştirme mesafesi</translation>
    </message>
    <message>
      <source>A cable that ends or passes this close to a box is led to it.</source>
      <translation>Bir kutuya bu kadar yakın biten ya da geçen kablo o kutuya bağlanır.</translation>
    </message>
    <message>
      <source>Cabinet: name</source>
      <translation>Kabin: ad</translation>
    </message>
    <message>
      <source>Cabinet: ports</source>
      <translation>Kabin: portlar</translation>
    </message>
    <message>
      <source>Cabinet: its central</source>
      <translation>Kabin: santrali</translation>
    </message>
    <message>
      <source>Terminal: name</source>
      <translation>Terminal: ad</translation>
    </message>
    <message>
      <source>Terminal: ports</source>
      <translation>Terminal: portlar</translation>
    </message>
    <message>
      <source>Terminal: ports in use</source>
      <translation>Terminal: kullanılan portlar</translation>
    </message>
    <message>
      <source>Terminal: its cabinet</source>
      <translation>Terminal: kabini</translation>
    </message>
    <message>
      <source>Terminal: the building that holds it</source>
      <translation>Terminal: içinde bulunduğu bina</translation>
    </message>
    <message>
      <source>Closure: name</source>
      <translation>Ek kutusu: ad</translation>
    </message>
    <message>
      <source>Closure: room for splices</source>
      <translation>Ek kutusu: ek kapasitesi</translation>
    </message>
    <message>
      <source>Cable: name</source>
      <translation>Kablo: ad</translation>
    </message>
    <message>
      <source>Cable: fibers or tubes</source>
      <translation>Kablo: fiberler ya da tüpler</translation>
    </message>
    <message>
      <source>Cable: fibers in use</source>
      <translation>Kablo: kullanılan fiberler</translation>
    </message>
    <message>
      <source>Cable: feeder, distribution or drop</source>
      <translation>Kablo: besleme, dağıtım ya da abone bağlantısı</translation>
    </message>
    <message>
      <source>Cable: from</source>
      <translation>Kablo: başlangıç</translation>
    </message>
    <message>
      <source>Cable: to</source>
      <translation>Kablo: bitiş</translation>
    </message>
    <message>
      <source>Cable: spliced to</source>
      <translation>Kablo: eklendiği kablo</translation>
    </message>
    <message>
      <source>Cable: its cabinet</source>
      <translation>Kablo: kabini</translation>
    </message>
    <message>
      <source>Building: its terminal</source>
      <translation>Bina: terminali</translation>
    </message>
    <message>
      <source>Building: its port</source>
      <translation>Bina: portu</translation>
    </message>
    <message>
      <source>Building: its cabinet</source>
      <translation>Bina: kabini</translation>
    </message>
    <message>
      <source>Empty: a field with a usual name, such as “{0}”.</source>
      <translation>Boş: “{0}” gibi alışılmış bir adı olan alan.</translation>
    </message>
    <message>
      <source>Existing ducts and poles</source>
      <translation>Mevcut kanallar ve direkler</translation>
    </message>
    <message>
      <source>Duct name field</source>
      <translation>Kanal adı alanı</translation>
    </message>
    <message>
      <source>The owner's name for each duct.</source>
      <translation>Altyapı sahibinin her kanala verdiği ad.</translation>
    </message>
    <message>
      <source>Duct capacity field</source>
      <translation>Kanal kapasitesi alanı</translation>
    </message>
    <message>
      <source>How many more cables each duct takes, as a number or a word. Empty: any number.</source>
      <translation>Her kanalın kaç kablo daha aldığı; sayı ya da sözcük olarak. Boş: sınırsız.</translation>
    </message>
    <message>
      <source>Duct rent field</source>
      <translation>Kanal kirası alanı</translation>
    </message>
    <message>
      <source>The yearly rent for a metre of each duct. It replaces the duct cost factor.</source>
      <translation>Her kanalın bir metresinin yıllık kirası. Kanal maliyet çarpanının yerini alır.</translation>
    </message>
    <message>
      <source>The owner's chambers. A cable enters a duct at these, and at its ends.</source>
      <translation>Altyapı sahibinin menholleri. Kablo kanala bunlardan ve kanalın uçlarından girer.</translation>
    </message>
    <message>
      <source>Chamber name field</source>
      <translation>Menhol adı alanı</translation>
    </message>
    <message>
      <source>The owner's name for each chamber. Empty: a field called name or id, or else a number.</source>
      <translation>Altyapı sahibinin her menhole verdiği ad. Boş: name ya da id adlı alan, yoksa bir numara.</translation>
    </message>
    <message>
      <source>Join ducts within</source>
      <translation>Kanalları birleştirme uzaklığı</translation>
    </message>
    <message>
      <source>A duct meets the chambers, and the ends of other ducts, that are this close.</source>
      <translation>Kanal, bu kadar yakındaki menhollerle ve öteki kanalların uçlarıyla birleşir.</translation>
    </message>
    <message>
      <source>Pole name field</source>
      <translation>Direk adı alanı</translation>
    </message>
    <message>
      <source>The owner's name for each pole. Empty: a field called name or id, or else a number.</source>
      <translation>Altyapı sahibinin her direğe verdiği ad. Boş: name ya da id adlı alan, yoksa bir numara.</translation>
    </message>
    <message>
      <source>Pole capacity field</source>
      <translation>Direk kapasitesi alanı</translation>
    </message>
    <message>
      <source>How many more cables each pole takes, drops included. Empty: any number.</source>
      <translation>Her direğin, abone bağlantıları dahil, kaç kablo daha taşıdığı. Boş: sınırsız.</translation>
    </message>
    <message>
      <source>Capacity words</source>
      <translation>Kapasite sözcükleri</translation>
    </message>
    <message>
      <source>How many cables a duct or a pole takes whose capacity is a word or a colour.</source>
      <translation>Kapasitesi bir sözcük ya da renk olan kanal veya direğin kaç kablo aldığı.</translation>
    </message>
    <message>
      <source>Cables where unknown</source>
      <translation>Bilinmiyorsa kablo sayısı</translation>
    </message>
    <message>
      <source>How many a duct or a pole takes whose capacity is empty, or no known word. 0: none.</source>
      <translation>Kapasitesi boş ya da bilinmeyen bir sözcük olan kanal veya direğin kaç kablo aldığı. 0: hiç.</translation>
    </message>
    <message>
      <source>Longest span</source>
      <translation>En uzun direk açıklığı</translation>
    </message>
    <message>
      <source>Spans join the poles that are this close.</source>
      <translation>Bu kadar yakın direkler birbirine bağlanır.</translation>
    </message>
    <message>
      <source>Longest aerial drop</source>
      <translation>En uzun havai abone bağlantısı</translation>
    </message>
    <message>
      <source>A building may be fed through the air from a pole that is this close.</source>
      <translation>Bir bina, bu kadar yakındaki bir direkten havai olarak beslenebilir.</translation>
    </message>
    <message>
      <source>Pole rent</source>
      <translation>Direk kirası</translation>
    </message>
    <message>
      <source>The yearly rent for each of the owner's poles that is used.</source>
      <translation>Altyapı sahibinin kullanılan her direğinin yıllık kirası.</translation>
    </message>
    <message>
      <source>Years of rent in the cost</source>
      <translation>Maliyete giren kira yılı</translation>
    </message>
    <message>
      <source>The design's cost holds the rent of so many years, and weighs that against digging.</source>
      <translation>Tasarımın maliyeti bu kadar yılın kirasını içerir ve onu kazıyla karşılaştırır.</translation>
    </message>
    <message>
      <source>Break-in price</source>
      <translation>Ara giriş fiyatı</translation>
    </message>
    <message>
      <source>Of opening a duct where it has no chamber.</source>
      <translation>Kanalı menholü olmayan bir yerde açmanın fiyatı.</translation>
    </message>
    <message>
      <source>Pole price</source>
      <translation>Direk fiyatı</translation>
    </message>
    <message>
      <source>Of making ready each of the owner's poles that is used.</source>
      <translation>Altyapı sahibinin kullanılan her direğini hazırlamanın fiyatı.</translation>
    </message>
    <message>
      <source>New pole price</source>
      <translation>Yeni direk fiyatı</translation>
    </message>
    <message>
      <source>With a price, new poles are set along the streets where they pay.</source>
      <translation>Fiyat verilirse, kazançlı olduğu yerlerde sokak boyunca yeni direkler dikilir.</translation>
    </message>
    <message>
      <source>Riser price</source>
      <translation>Direk çıkışı fiyatı</translation>
    </message>
    <message>
      <source>Of each change between the air and the ground.</source>
      <translation>Hava ile yer arasındaki her geçişin fiyatı.</translation>
    </message>
    <message>
      <source>Existing poles as points, or overhead routes as lines.</source>
      <translation>Nokta olarak mevcut direkler ya da çizgi olarak havai güzergâhlar.</translation>
    </message>
    <message>
      <source>not allowed</source>
      <translation>izin verilmez</translation>
    </message>
    <message>
      <source>no new poles</source>
      <translation>yeni direk yok</translation>
    </message>
    <message>
      <source>Word</source>
      <translation>Sözcük</translation>
    </message>
    <message>
      <source>Price list</source>
      <translation>Fiyat listesi</translation>
    </message>
    <message>
      <source>Your own items, each counted by a rule, as a CSV or XLSX file. It replaces every other price. The catalogues still give the sizes.</source>
      <translation>Her biri bir kuralla sayılan kendi kalemleriniz; CSV veya XLSX dosyası. Diğer bütün fiyatların yerini alır. Boyları yine kataloglar verir.</translation>
    </message>
    <message>
      <source>The example list</source>
      <translation>Örnek liste</translation>
    </message>
    <message>
      <source>Writes a list that is complete enough to tender with. Its prices are only examples.</source>
      <translation>İhaleye çıkmaya yetecek kadar eksiksiz bir liste yazar. Fiyatları yalnızca örnektir.</translation>
    </message>
    <message>
      <source>The CSV or XLSX file to write.</source>
      <translation>Yazılacak CSV veya XLSX dosyası.</translation>
    </message>
    <message>
      <source>Solver and output</source>
      <translation>Çözücü ve çıktı</translation>
    </message>
    <message>
      <source>Time limit</source>
      <translation>Süre sınırı</translation>
    </message>
    <message>
      <source>The run ends sooner if it proves its design optimal.</source>
      <translation>Tasarımın optimal olduğu kanıtlanırsa işlem daha erken biter.</translation>
    </message>
    <message>
      <source>Solver</source>
      <translation>Çözücü</translation>
    </message>
    <message>
      <source>Automatic uses HiGHS where it is installed, and CBC otherwise.</source>
      <translation>Otomatik, kuruluysa HiGHS'i, değilse CBC'yi kullanır.</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>Tohum</translation>
    </message>
    <message>
      <source>Starts the search's random choices. Another seed may give another design.</source>
      <translation>Aramanın rastgele seçimlerini başlatır. Başka bir tohum başka bir tasarım verebilir.</translation>
    </message>
    <message>
      <source>Effort</source>
      <translation>Çaba</translation>
    </message>
    <message>
      <source>The most steps that each search takes. With the same seed and effort you get the same design on any computer, unless the time limit is reached first.</source>
      <translation>Her aramanın atacağı en çok adım sayısı. Süre sınırına daha önce ulaşılmazsa, aynı tohum ve çaba her bilgisayarda aynı tasarımı verir.</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Sonuç</translation>
    </message>
    <message>
      <source>The GeoPackage to write, with its styles.</source>
      <translation>Stilleriyle birlikte yazılacak GeoPackage.</translation>
    </message>
    <message>
      <source>A GeoPackage that FiberPlan wrote.</source>
      <translation>FiberPlan'ın yazdığı bir GeoPackage.</translation>
    </message>
    <message>
      <source>steps</source>
      <translation>adım</translation>
    </message>
    <message>
      <source>until the time is up</source>
      <translation>süre dolana kadar</translation>
    </message>
    <message>
      <source>a new file in the project's folder</source>
      <translation>proje klasöründe yeni bir dosya</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Otomatik</translation>
    </message>
    <message>
      <source>CBC alone</source>
      <translation>Yalnızca CBC</translation>
    </message>
    <message>
      <source>“{0}” is not a number, or can be read in two ways. Leave out thousands separators, and write a fraction with more or fewer than three decimals.</source>
      <translation>“{0}” sayı değil veya iki şekilde okunabiliyor. Binlik ayırıcı kullanmayın ve kesirleri üçten fazla veya az ondalıkla yazın.</translation>
    </message>
    <message>
      <source>“{label}” ({name}) is “{value}”.</source>
      <translation>“{label}” ({name}) değeri “{value}”.</translation>
    </message>
    <message>
      <source>Each row of “{label}” needs a number for: {columns}.</source>
      <translation>“{label}” tablosunun her satırında şunlar için sayı gerekir: {columns}.</translation>
    </message>
    <message>
      <source>Give a value from {low:.10g} to {high:.10g}.</source>
      <translation>{low:.10g} ile {high:.10g} arasında bir değer verin.</translation>
    </message>
    <message>
      <source>“{0}” ({1}) must be a file, or rows of these cells: {2}. The factor and the prices are numbers.</source>
      <translation>“{0}” ({1}) bir dosya veya şu hücrelerden oluşan satırlar olmalıdır: {2}. Çarpan ve fiyatlar sayıdır.</translation>
    </message>
    <message>
      <source>Give whole numbers, with spaces or semicolons between and no thousands separator.</source>
      <translation>Aralarında boşluk veya noktalı virgül olan, binlik ayırıcısız tam sayılar verin.</translation>
    </message>
    <message>
      <source>Give numbers of 0 or more, with spaces or semicolons between and no thousands separator.</source>
      <translation>Aralarında boşluk veya noktalı virgül olan, binlik ayırıcısız, 0 veya daha büyük sayılar verin.</translation>
    </message>
    <message>
      <source>Give a whole number, with no unit and no thousands separator.</source>
      <translation>Birimsiz ve binlik ayırıcısız bir tam sayı verin.</translation>
    </message>
    <message>
      <source>Give a number, with no unit and no thousands separator.</source>
      <translation>Birimsiz ve binlik ayırıcısız bir sayı verin.</translation>
    </message>
    <message>
      <source>Give true or false.</source>
      <translation>true veya false verin.</translation>
    </message>
    <message>
      <source>Give the cells row by row, with commas between.</source>
      <translation>Hücreleri satır satır, aralarına virgül koyarak verin.</translation>
    </message>
    <message>
      <source>Give each name once, with a number or “barred”.</source>
      <translation>Her adı bir kez, bir sayı veya “barred” ile verin.</translation>
    </message>
    <message>
      <source>Give a text.</source>
      <translation>Bir metin girin.</translation>
    </message>
    <message>
      <source>It has no such entry. Choose from: {0}.</source>
      <translation>Böyle bir seçenek yok. Şunlardan birini seçin: {0}.</translation>
    </message>
    <message>
      <source>Each row of “{0}” needs a name and a number.</source>
      <translation>“{0}” tablosunun her satırında bir ad ve bir sayı gerekir.</translation>
    </message>
    <message>
      <source>“{label}” is not set. {help}</source>
      <translation>“{label}” ayarlanmamış. {help}</translation>
    </message>
    <message>
      <source>“{0}” is “{1}”.</source>
      <translation>“{0}” değeri “{1}”.</translation>
    </message>
    <message>
      <source>Street sides and drops</source>
      <translation>Sokak yanları ve abone hatları</translation>
    </message>
    <message>
      <source>Trenches run</source>
      <translation>Kazılar</translation>
    </message>
    <message>
      <source>Two sides are for centre lines. The lines as given suit prepared trench lines.</source>
      <translation>İki yan, orta çizgiler içindir. Verilen çizgiler, hazırlanmış kazı hatlarına uyar.</translation>
    </message>
    <message>
      <source>Street width</source>
      <translation>Sokak genişliği</translation>
    </message>
    <message>
      <source>Between the two sides. Empty: from each road's width or lanes, or else from its class.</source>
      <translation>İki yan arasındaki uzaklık. Boş: her yolun genişliğinden veya şeritlerinden, yoksa sınıfından.</translation>
    </message>
    <message>
      <source>Road crossing price</source>
      <translation>Yol geçişi fiyatı</translation>
    </message>
    <message>
      <source>For a metre across the carriageway. With road classes, a larger road costs more.</source>
      <translation>Taşıt yolunu geçen bir metre için. Yol sınıflarıyla, büyük yol daha pahalıdır.</translation>
    </message>
    <message>
      <source>Choice of tie-in</source>
      <translation>Bağlantı yeri seçimi</translation>
    </message>
    <message>
      <source>A building may join any street that is at most this much further away than its nearest.</source>
      <translation>Bir bina, en yakın sokağından en çok bu kadar uzaktaki herhangi bir sokağa bağlanabilir.</translation>
    </message>
    <message>
      <source>Outlines. A drop ends at its own building's wall, and passes through no other.</source>
      <translation>Dış hatlar. Abone hattı kendi binasının duvarında biter ve başka binadan geçmez.</translation>
    </message>
    <message>
      <source>A drop keeps out of other people's plots, where it can.</source>
      <translation>Abone hattı, olabildiğince başkalarının parsellerine girmez.</translation>
    </message>
    <message>
      <source>from each road</source>
      <translation>her yoldan</translation>
    </message>
    <message>
      <source>three times the trench price</source>
      <translation>kazı fiyatının üç katı</translation>
    </message>
    <message>
      <source>Along the lines as given</source>
      <translation>Verilen çizgiler boyunca</translation>
    </message>
    <message>
      <source>On two sides of each street</source>
      <translation>Her sokağın iki yanında</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Rapor</translation>
    </message>
    <message>
      <source>A one-file report with charts and maps.</source>
      <translation>Grafikler ve haritalar içeren tek dosyalık rapor.</translation>
    </message>
    <message>
      <source>Scenario table</source>
      <translation>Senaryo tablosu</translation>
    </message>
    <message>
      <source>The scenarios as CSV, or as XLSX if the name ends so.</source>
      <translation>Senaryolar CSV olarak; ad öyle bitiyorsa XLSX olarak.</translation>
    </message>
    <message>
      <source>Splitter weights α</source>
      <translation>Ayırıcı ağırlıkları α</translation>
    </message>
    <message>
      <source>Minimum speeds</source>
      <translation>En düşük hızlar</translation>
    </message>
    <message>
      <source>Copper reaches γ</source>
      <translation>Bakır erişimleri γ</translation>
    </message>
    <message>
      <source>Cabinet counts p</source>
      <translation>Kabin sayıları p</translation>
    </message>
    <message>
      <source>Longest distances H</source>
      <translation>En uzun mesafeler H</translation>
    </message>
    <message>
      <source>Places to try</source>
      <translation>Denenecek konumlar</translation>
    </message>
    <message>
      <source>Where the central could stand. Empty: on every node in turn.</source>
      <translation>Santralin bulunabileceği konumlar. Boşsa: sırayla her düğüm.</translation>
    </message>
    <message>
      <source>The values to try, with spaces or semicolons between.</source>
      <translation>Denenecek değerler, boşluk veya noktalı virgülle ayrılmış olarak.</translation>
    </message>
    <message>
      <source>Other design</source>
      <translation>Diğer tasarım</translation>
    </message>
    <message>
      <source>For each scenario.</source>
      <translation>Her senaryo için.</translation>
    </message>
    <message>
      <source>Black: the central. Orange: splitters or cabinets. Blue: fiber from the central, or rings.</source>
      <translation>Siyah: santral. Turuncu: ayırıcılar veya kabinler. Mavi: santralden çıkan fiber veya halkalar.</translation>
    </message>
    <message>
      <source>Average Mbit/s</source>
      <translation>Ortalama Mbit/s</translation>
    </message>
    <message>
      <source>Average dB</source>
      <translation>Ortalama dB</translation>
    </message>
    <message>
      <source>Designs</source>
      <translation>Tasarımlar</translation>
    </message>
    <message>
      <source>Maps</source>
      <translation>Haritalar</translation>
    </message>
    <message>
      <source>FiberPlan study of “{0}”</source>
      <translation>“{0}” için FiberPlan etüdü</translation>
    </message>
    <message>
      <source>This algorithm has no such parameters, so they were not used: {0}.</source>
      <translation>Bu algoritmada şu parametreler yok, bu yüzden kullanılmadı: {0}.</translation>
    </message>
    <message>
      <source>{0}={1} was read as {2:g}. Leave out any thousands separator.</source>
      <translation>{0}={1}, {2:g} olarak okundu. Binlik ayırıcı kullanmayın.</translation>
    </message>
    <message>
      <source>The finished result was saved as “{0}” instead.</source>
      <translation>Tamamlanan sonuç bunun yerine “{0}” olarak kaydedildi.</translation>
    </message>
    <message>
      <source>“{0}” cannot be {1}. {2}</source>
      <translation>“{0}” değeri {1} olamaz. {2}</translation>
    </message>
    <message>
      <source>Data</source>
      <translation>Veri</translation>
    </message>
    <message>
      <source>Generate copper rings</source>
      <translation>Bakır halkaları üret</translation>
    </message>
    <message>
      <source>Makes up a copper plant for an area with no records: nearest-neighbour rings along the roads, each within a length limit. Every span is labelled “generated”.</source>
      <translation>Kaydı olmayan bir bölge için varsayımsal bakır şebeke oluşturur: yollar boyunca, her biri uzunluk sınırı içinde kalan en yakın komşu halkaları. Her kesim “generated” olarak etiketlenir.</translation>
    </message>
    <message>
      <source>Generated copper</source>
      <translation>Üretilen bakır</translation>
    </message>
    <message>
      <source>Get an area from OpenStreetMap</source>
      <translation>OpenStreetMap'ten bölge al</translation>
    </message>
    <message>
      <source>Reads an .osm.pbf or .osm file, or downloads an extent or a polygon, and writes the roads, the demand with its homes, the buildings and the barriers.</source>
      <translation>Bir .osm.pbf veya .osm dosyasını okur ya da bir kapsamı veya poligonu indirir; yolları, haneleriyle birlikte talebi, binaları ve engelleri yazar.</translation>
    </message>
    <message>
      <source>Write a price list</source>
      <translation>Fiyat listesi yaz</translation>
    </message>
    <message>
      <source>Writes the prices of the FTTH settings as a price list, by which a design costs the same. Put your own codes, words and prices into it, and give it to “FTTH network”.</source>
      <translation>FTTH ayarlarındaki fiyatları, bir tasarımın aynı maliyete çıkacağı bir fiyat listesi olarak yazar. Kendi kodlarınızı, sözcüklerinizi ve fiyatlarınızı girip “FTTH ağı” algoritmasına verin.</translation>
    </message>
    <message>
      <source>Check data</source>
      <translation>Veriyi denetle</translation>
    </message>
    <message>
      <source>Maps what a solve would meet: roads that are not joined to the central's network, gaps that are closed, long drops, points out of reach and features that are skipped. Of an owner's plant it maps the ducts' loose ends, and the poles that no span reaches.</source>
      <translation>Çözümde karşılaşılacak durumları haritada gösterir: santralin ağına bağlı olmayan yollar, kapatılan boşluklar, uzun abone bağlantıları, erişim dışındaki noktalar ve atlanan detaylar. Mevcut altyapıda, boşta kalan kanal uçlarını ve hiçbir hattın ulaşmadığı direkleri gösterir.</translation>
    </message>
    <message>
      <source>Road distance matrix</source>
      <translation>Yol mesafe matrisi</translation>
    </message>
    <message>
      <source>Writes the cable length between every two points, in true metres along the roads, drops included. Give the central too, and the table can stand in for roads in a design.</source>
      <translation>Her iki nokta arasındaki kablo uzunluğunu, abone bağlantıları dahil, yollar boyunca gerçek metre olarak yazar. Santrali de verirseniz tablo, tasarımda yolların yerine kullanılabilir.</translation>
    </message>
    <message>
      <source>Distances</source>
      <translation>Mesafeler</translation>
    </message>
    <message>
      <source>The longest that a closed ring may be.</source>
      <translation>Kapalı bir halkanın en fazla uzunluğu.</translation>
    </message>
    <message>
      <source>FTTH network</source>
      <translation>FTTH şebekesi</translation>
    </message>
    <message>
      <source>Designs the network that operators build: feeders, cabinets, distribution, terminals and drops, in shared trenches and at the least total bill. The lower bound says how much any other design could save at most.</source>
      <translation>Operatörlerin kurduğu şebekeyi ortak hendeklerde ve en düşük toplam maliyetle tasarlar: besleme kabloları, kabinler, dağıtım, terminaller ve abone bağlantıları. Alt sınır, başka bir tasarımla en fazla ne kadar tasarruf edilebileceğini gösterir.</translation>
    </message>
    <message>
      <source>Re-route an edited design</source>
      <translation>Düzenlenen tasarımın güzergâhını yenile</translation>
    </message>
    <message>
      <source>Makes the cables follow the equipment that was moved in any design, or added or removed in an FTTH or copper-field one. The edited file stays as it is.</source>
      <translation>Kabloları, herhangi bir tasarımda taşınan ya da FTTH veya bakır saha tasarımında eklenen veya kaldırılan ekipmana uydurur. Düzenlenen dosya olduğu gibi kalır.</translation>
    </message>
    <message>
      <source>Import a built network</source>
      <translation>Kurulu şebekeyi içe aktar</translation>
    </message>
    <message>
      <source>Makes a design that can be inspected and extended from layers of boxes and cables. The connections are inferred from the geometry and the names, and what does not fit goes to the layer “Findings”. The layers stay as they are.</source>
      <translation>Kutu ve kablo katmanlarından, incelenebilen ve genişletilebilen bir tasarım oluşturur. Bağlantılar geometriden ve adlardan çıkarılır; uymayanlar “Bulgular” katmanına yazılır. Katmanlar olduğu gibi kalır.</translation>
    </message>
    <message>
      <source>Green field: splitter tree</source>
      <translation>Yeşil saha: ayırıcı ağacı</translation>
    </message>
    <message>
      <source>Finds the cheapest tree of passive splitters that joins every demand point to the central along the roads, within the speed and loss limits. The status is “optimal” only with a proof; otherwise the lower bound says how much could at most be saved.</source>
      <translation>Hız ve kayıp sınırları içinde, her talep noktasını yollar boyunca santrale bağlayan en ucuz pasif ayırıcı ağacını bulur. Durum yalnızca kanıt varsa “optimal” olur; aksi hâlde alt sınır en fazla ne kadar tasarruf edilebileceğini gösterir.</translation>
    </message>
    <message>
      <source>Copper field: cabinets on fiber rings</source>
      <translation>Bakır saha: fiber halkalarında kabinler</translation>
    </message>
    <message>
      <source>Places cabinets on fiber rings through the central, at least cost. Every other point is within the copper reach of a cabinet, or gets a direct fiber from one. The copper comes from two fields, from a layer of cables, or else is generated.</source>
      <translation>Kabinleri, santralden geçen fiber halkalarına en düşük maliyetle yerleştirir. Diğer her nokta ya bir kabinin bakır erişimi içindedir ya da bir kabinden doğrudan fiber alır. Bakır, iki alandan veya bir kablo katmanından alınır; bunlar yoksa üretilir.</translation>
    </message>
    <message>
      <source>Re-check an edited design</source>
      <translation>Düzenlenmiş tasarımı yeniden denetle</translation>
    </message>
    <message>
      <source>Works out a green-field or copper-field result again from its links as they are drawn now, and puts each broken rule on the map. The edited file is left as it is.</source>
      <translation>Bir yeşil saha veya bakır saha sonucunu bağlantılarının şimdiki çizimine göre yeniden hesaplar ve ihlal edilen her kuralı haritaya koyar. Düzenlenen dosya olduğu gibi kalır.</translation>
    </message>
    <message>
      <source>Export field pack</source>
      <translation>Saha paketini dışa aktar</translation>
    </message>
    <message>
      <source>Writes what a crew, a buyer and a manager need: a package for each cabinet, an atlas, the bill, tender papers, splice lists, a summary, KML, DXF and a project for QField. What a crew has entered is kept.</source>
      <translation>Ekibin, satın almacının ve yöneticinin ihtiyacını yazar: her kabin için bir paket, atlas, keşif, ihale belgeleri, ek listeleri, özet, KML, DXF ve QField projesi. Ekibin girdikleri korunur.</translation>
    </message>
    <message>
      <source>Read a crew's progress</source>
      <translation>Ekibin ilerlemesini oku</translation>
    </message>
    <message>
      <source>Reads a pack's field file back: the metres dug and the homes ready by cabinet, and each measured loss that is far from the expected one.</source>
      <translation>Paketin saha dosyasını geri okur: kabin kabin kazılan metreler ve hazır haneler ile beklenenden çok sapan her ölçülmüş kayıp.</translation>
    </message>
    <message>
      <source>Install solvers</source>
      <translation>Çözücüleri kur</translation>
    </message>
    <message>
      <source>Installs PuLP, CBC and highspy into your QGIS profile, where they are missing, and reports the versions in use. It needs the internet, but no admin rights.</source>
      <translation>PuLP, CBC ve highspy eksikse bunları QGIS profilinize kurar ve kullanılan sürümleri bildirir. İnternet gerektirir, yönetici yetkisi gerektirmez.</translation>
    </message>
    <message>
      <source>Set-up</source>
      <translation>Kurulum</translation>
    </message>
    <message>
      <source>System check</source>
      <translation>Sistem denetimi</translation>
    </message>
    <message>
      <source>“{label}”: {name} is no CRS that QGIS knows. Write it like EPSG:25832.</source>
      <translation>“{label}”: {name}, QGIS'in bildiği bir KRS değil. EPSG:25832 gibi yazın.</translation>
    </message>
    <message>
      <source>“{label}” is “{value}”. Write it as “x,y [EPSG:code]”, with decimal points.</source>
      <translation>“{label}” değeri “{value}”. Ondalık noktayla, “x,y [EPSG:kod]” biçiminde yazın.</translation>
    </message>
    <message>
      <source>“{label}” is “{value}”. Write it as “west,east,south,north [EPSG:code]”.</source>
      <translation>“{label}” değeri “{value}”. “batı,doğu,güney,kuzey [EPSG:kod]” biçiminde yazın.</translation>
    </message>
    <message>
      <source>“{label}”: {value} cannot be opened as a layer. Check the path.</source>
      <translation>“{label}”: {value} katman olarak açılamıyor. Dosya yolunu denetleyin.</translation>
    </message>
    <message>
      <source>The output could not be written. Choose another file.</source>
      <translation>Çıktı yazılamadı. Başka bir dosya seçin.</translation>
    </message>
    <message>
      <source>“{0}” holds other data, which would be lost: {1}. Choose a new file.</source>
      <translation>“{0}” kaybolacak başka veriler içeriyor: {1}. Yeni bir dosya seçin.</translation>
    </message>
    <message>
      <source>“{0}” is an input, and cannot be the output. Choose a new file.</source>
      <translation>“{0}” bir girdidir, çıktı olamaz. Yeni bir dosya seçin.</translation>
    </message>
    <message>
      <source>Studies</source>
      <translation>Etütler</translation>
    </message>
    <message>
      <source>Study: which FTTH architecture</source>
      <translation>Etüt: hangi FTTH mimarisi</translation>
    </message>
    <message>
      <source>Designs the area in all four architectures, and sets their costs side by side.</source>
      <translation>Bölgeyi dört mimarinin her biriyle tasarlar ve maliyetlerini yan yana gösterir.</translation>
    </message>
    <message>
      <source>Study: what coverage costs</source>
      <translation>Etüt: kapsamanın maliyeti</translation>
    </message>
    <message>
      <source>Designs the FTTH network for ever more of the homes, cheapest first. It draws cost against homes passed, and maps what each home costs to add.</source>
      <translation>FTTH şebekesini, en ucuzdan başlayarak gitgide daha çok hane için tasarlar. Maliyeti kapsanan hanelere göre çizer ve her haneyi eklemenin maliyetini haritalar.</translation>
    </message>
    <message>
      <source>Business case</source>
      <translation>Fizibilite</translation>
    </message>
    <message>
      <source>Works out when an FTTH design pays, in total and by cabinet. Under a yearly budget it orders the cabinets for the best net present value. The default values are examples.</source>
      <translation>Bir FTTH tasarımının ne zaman kendini ödediğini toplamda ve kabin kabin hesaplar. Yıllık bütçe verilirse kabinleri en iyi net bugünkü değere göre sıralar. Varsayılan değerler örnektir.</translation>
    </message>
    <message>
      <source>Study: what speed and splitters cost</source>
      <translation>Etüt: hızın ve ayırıcıların maliyeti</translation>
    </message>
    <message>
      <source>Solves the green field for each α and minimum speed, and tabulates cost and service.</source>
      <translation>Yeşil sahayı her α ve en düşük hız için çözer, maliyeti ve hizmeti tabloya döker.</translation>
    </message>
    <message>
      <source>Study: how many cabinets pay off</source>
      <translation>Etüt: kaç kabin ekonomik olur</translation>
    </message>
    <message>
      <source>Solves the copper field for each γ, p and H, and tabulates cost and service.</source>
      <translation>Bakır sahayı her γ, p ve H için çözer, maliyeti ve hizmeti tabloya döker.</translation>
    </message>
    <message>
      <source>Study: where to put the central</source>
      <translation>Etüt: santral nereye konmalı</translation>
    </message>
    <message>
      <source>Solves the green field with the central on each node or offered place, and maps the costs.</source>
      <translation>Santrali her düğüme veya önerilen konuma koyarak yeşil sahayı çözer ve maliyetleri haritada gösterir.</translation>
    </message>
    <message>
      <source>Compare two designs</source>
      <translation>İki tasarımı karşılaştır</translation>
    </message>
    <message>
      <source>Maps the links that are added, kept and removed, and lists the change in each indicator.</source>
      <translation>Eklenen, korunan ve kaldırılan bağlantıları haritada gösterir, her göstergedeki değişimi listeler.</translation>
    </message>
    <message>
      <source>Compare bids</source>
      <translation>Teklifleri karşılaştır</translation>
    </message>
    <message>
      <source>Prices a finished FTTH design with each bid, without solving again, and sets them side by side. A bid that leaves something without a price is not ranked.</source>
      <translation>Bitmiş bir FTTH tasarımını yeniden çözmeden her teklifle fiyatlandırır ve teklifleri yan yana koyar. Bir şeyi fiyatsız bırakan teklif sıralamaya alınmaz.</translation>
    </message>
    <message>
      <source>Links in common, %</source>
      <translation>Ortak bağlantılar, %</translation>
    </message>
    <message>
      <source>Cheapest complete bid</source>
      <translation>En ucuz eksiksiz teklif</translation>
    </message>
    <message>
      <source>Ranking, as JSON</source>
      <translation>Sıralama, JSON olarak</translation>
    </message>
    <message>
      <source>QGIS cannot transform coordinates from {0} to {1}. Use a CRS that lies on the Earth, such as a UTM zone. If it does, restart QGIS.</source>
      <translation>QGIS koordinatları {0} sisteminden {1} sistemine dönüştüremiyor. UTM dilimi gibi Dünya üzerinde olan bir KRS kullanın. Zaten öyleyse QGIS'i yeniden başlatın.</translation>
    </message>
    <message>
      <source>an unknown CRS</source>
      <translation>bilinmeyen bir KRS</translation>
    </message>
    <message>
      <source>“{path}” cannot be replaced ({reason}), so nothing was changed. Close it in other programs, or choose another folder.</source>
      <translation>“{path}” değiştirilemiyor ({reason}); bu yüzden hiçbir şey değişmedi. Onu başka programlarda kapatın veya başka bir klasör seçin.</translation>
    </message>
    <message>
      <source>“{path}” could not be written: {reason}. Close it in other programs, or choose a folder that can be written to and has free space.</source>
      <translation>“{path}” yazılamadı: {reason}. Onu başka programlarda kapatın veya yazılabilir ve boş yeri olan bir klasör seçin.</translation>
    </message>
    <message>
      <source>It is no bid form and no price list. Give it a header row with the columns code, material and labour.</source>
      <translation>Teklif cetveli de fiyat listesi de değil. code, material ve labour sütunlarını içeren bir başlık satırı ekleyin.</translation>
    </message>
    <message>
      <source>It has no area near the design, so none is drawn.</source>
      <translation>Tasarımın yakınında alanı yok; hiçbiri çizilmedi.</translation>
    </message>
    <message>
      <source>vertices</source>
      <translation>köşe noktası</translation>
    </message>
    <message>
      <source>Barriers on bridges or in tunnels were left out ({0}).</source>
      <translation>Köprülerdeki veya tünellerdeki engeller dışarıda bırakıldı ({0}).</translation>
    </message>
    <message>
      <source>Features that are abandoned, only planned, or a tram or a platform were left out: {0}. To keep one as a barrier, change its kind.</source>
      <translation>Terk edilmiş, yalnızca planlanmış ya da tramvay veya peron olan nesneler dışarıda bırakıldı: {0}. Birini engel olarak tutmak için türünü değiştirin.</translation>
    </message>
    <message>
      <source>Duct {0} has the rent “{1}”. Give a number from 0, or leave the cell empty.</source>
      <translation>{0} kanalının kirası “{1}”. 0 ya da daha büyük bir sayı verin veya hücreyi boş bırakın.</translation>
    </message>
    <message>
      <source>These ducts end more than {0:g} m from any chamber or other duct ({1}): {2}. They may be entered there. “Check data” shows the places.</source>
      <translation>Bu kanallar en yakın menholden ya da kanaldan {0:g} m'den uzakta bitiyor ({1}): {2}. Onlara orada girilebilir. “Veriyi denetle” yerleri gösterir.</translation>
    </message>
    <message>
      <source>No span of up to {0:g} m reaches these poles ({1}): {2}. “Check data” shows them.</source>
      <translation>Bu direklere {0:g} m'ye kadar hiçbir açıklık ulaşmıyor ({1}): {2}. “Veriyi denetle” onları gösterir.</translation>
    </message>
    <message>
      <source>These have an unknown capacity ({values}), and were taken to have room for {cables}: {names}. Choose another number under “{setting}”, or add the words to “{words}”.</source>
      <translation>Bunların kapasitesi bilinmiyor ({values}); {cables} kablo aldıkları varsayıldı: {names}. “{setting}” altında başka bir sayı seçin ya da sözcükleri “{words}” tablosuna ekleyin.</translation>
    </message>
    <message>
      <source>These ducts have no rent, and cost the usual price of a duct ({0}): {1}.</source>
      <translation>Bu kanalların kirası yok; olağan kanal fiyatıyla hesaplandılar ({0}): {1}.</translation>
    </message>
    <message>
      <source>Chambers need the ducts between them. Choose a layer for “Ducts” too.</source>
      <translation>Menholler için aralarındaki kanallar gerekir. “Kablo kanalları” için de bir katman seçin.</translation>
    </message>
    <message>
      <source>It is empty. Choose another layer, or clear its filter.</source>
      <translation>Katman boş. Başka bir katman seçin veya filtresini temizleyin.</translation>
    </message>
    <message>
      <source>Microduct does not go on poles, so none was used.</source>
      <translation>Mikro boru direklere asılmaz; bu yüzden hiçbir direk kullanılmadı.</translation>
    </message>
    <message>
      <source>Features with no geometry were skipped: {0}.</source>
      <translation>Geometrisi olmayan detaylar atlandı: {0}.</translation>
    </message>
    <message>
      <source>empty</source>
      <translation>boş</translation>
    </message>
    <message>
      <source>These classes are not in “Road classes”, and cost the plain trench price: {0}.</source>
      <translation>Şu sınıflar “Yol sınıfları” tablosunda yok, bu yüzden normal kazı fiyatıyla hesaplanır: {0}.</translation>
    </message>
    <message>
      <source>Roads whose width or lanes could not be read take the width of their class ({count}): {values}. They are the features {ids}.</source>
      <translation>Genişliği veya şeritleri okunamayan yollar sınıflarının genişliğini alır ({count}): {values}. Bunlar şu öğelerdir: {ids}.</translation>
    </message>
    <message>
      <source>Lines that are no roads were left out ({count}): {kinds}. They are the features {ids}. To use one, give it a value in the road cost field.</source>
      <translation>Yol olmayan çizgiler dışarıda bırakıldı ({count}): {kinds}. Bunlar şu nesnelerdir: {ids}. Birini kullanmak için yol maliyeti alanında ona bir değer verin.</translation>
    </message>
    <message>
      <source>Field “{field}” puts lines above or below the ground ({count}), so they do not join the roads that they cross: {ids}.</source>
      <translation>“{field}” alanı çizgileri zeminin üstüne veya altına koyuyor ({count}); bu yüzden kestikleri yollarla birleşmezler: {ids}.</translation>
    </message>
    <message>
      <source>Its layer field was taken for a drawing's layer names, not for heights, so these lines join what they cross: {0}. Mark flyovers in a field called bridge.</source>
      <translation>Katman alanı yükseklik olarak değil, çizimin katman adları olarak alındı; bu yüzden şu çizgiler kestikleriyle birleşir: {0}. Üst geçitleri bridge adlı bir alanda işaretleyin.</translation>
    </message>
    <message>
      <source>Feature {0} has the road cost “{1}”. Give a number, or “barred”.</source>
      <translation>{0} detayının yol maliyeti “{1}”. Bir sayı veya “barred” girin.</translation>
    </message>
    <message>
      <source>Every road is barred. Check the road classes and the road cost field.</source>
      <translation>Tüm yollar yasak. Yol sınıflarını ve yol maliyeti alanını denetleyin.</translation>
    </message>
    <message>
      <source>With a price list, the road cost field only bars roads. Give the others their prices in the list, by road_class, surface or street.</source>
      <translation>Fiyat listesi varken yol maliyeti alanı yalnızca yolları kapatır. Diğerlerinin fiyatını listede road_class, surface veya street ile verin.</translation>
    </message>
    <message>
      <source>It has no line.</source>
      <translation>Çizgisi yok.</translation>
    </message>
    <message>
      <source>Features with no line were skipped: {0}.</source>
      <translation>Çizgisi olmayan detaylar atlandı: {0}.</translation>
    </message>
    <message>
      <source>None of its lines is a road ({0}), yet all were used.</source>
      <translation>Çizgilerinin hiçbiri yol değil ({0}), yine de hepsi kullanıldı.</translation>
    </message>
    <message>
      <source>It is no road: {0}.</source>
      <translation>Yol değil: {0}.</translation>
    </message>
    <message>
      <source>Feature {0} is a line that encloses no area. Close it, or remove it.</source>
      <translation>{0} nesnesi, alan çevrelemeyen bir çizgi. Kapatın veya kaldırın.</translation>
    </message>
    <message>
      <source>Feature {0} is no polygon. Choose a layer of areas.</source>
      <translation>{0} detayı poligon değil. Bir poligon katmanı seçin.</translation>
    </message>
    <message>
      <source>Broken outlines were repaired for this run ({0}): the features {1}.</source>
      <translation>Bozuk dış hatlar bu çalıştırma için onarıldı ({0}): {1} öğeleri.</translation>
    </message>
    <message>
      <source>Joining the roads</source>
      <translation>Yollar birleştiriliyor</translation>
    </message>
    <message>
      <source>Laying the ducts and poles</source>
      <translation>Kanallar ve direkler yerleştiriliyor</translation>
    </message>
    <message>
      <source>“{0}” stays as in the design that is built on: {1}.</source>
      <translation>“{0}”, üzerine kurulan tasarımdaki gibi kalır: {1}.</translation>
    </message>
    <message>
      <source>Finding the sides of the streets</source>
      <translation>Sokakların yanları bulunuyor</translation>
    </message>
    <message>
      <source>Choose a road layer, or a distance table in its place.</source>
      <translation>Bir yol katmanı veya onun yerine bir mesafe tablosu seçin.</translation>
    </message>
    <message>
      <source>The earlier design crosses barriers that it does not hold, so those crossings are no longer listed or priced. Solve it again with its barriers.</source>
      <translation>Önceki tasarım, kendisinde kayıtlı olmayan engelleri geçiyor; bu geçişler artık listelenmiyor ve fiyatlandırılmıyor. Engelleriyle birlikte yeniden çözün.</translation>
    </message>
    <message>
      <source>It has no area near the demand, so it was not used.</source>
      <translation>Talebin yakınında alanı yok, bu yüzden kullanılmadı.</translation>
    </message>
    <message>
      <source>These fields were taken by their names: {0}.</source>
      <translation>Bu alanlar adlarına göre seçildi: {0}.</translation>
    </message>
    <message>
      <source>It has no geometry, and is left out.</source>
      <translation>Geometrisi yok ve dışarıda bırakıldı.</translation>
    </message>
    <message>
      <source>Draw it, or delete it.</source>
      <translation>Çizin ya da silin.</translation>
    </message>
    <message>
      <source>Reading the copper plant</source>
      <translation>Bakır şebeke okunuyor</translation>
    </message>
    <message>
      <source>These points are on no copper, so each needs a cabinet or a direct fiber: {0}.</source>
      <translation>Şu noktalar bakır üzerinde değil, bu yüzden her birine kabin veya doğrudan fiber gerekir: {0}.</translation>
    </message>
    <message>
      <source>These points lie on several unconnected cables, and took the first: {0}. End a cable at each of them to say which is theirs.</source>
      <translation>Şu noktalar birbirine bağlı olmayan birden çok kablonun üzerinde ve ilkine atandı: {0}. Hangisine ait olduklarını belirtmek için her birinde bir kabloyu sonlandırın.</translation>
    </message>
    <message>
      <source>Choose both the copper ring field and the ring order field, or neither.</source>
      <translation>Bakır halka alanı ile halka sırası alanını birlikte seçin veya hiçbirini seçmeyin.</translation>
    </message>
    <message>
      <source>No copper records were given. The copper is generated, and is not a real plant.</source>
      <translation>Bakır kaydı verilmedi. Bakır üretilmiştir, gerçek bir şebeke değildir.</translation>
    </message>
    <message>
      <source>Point {0} has “{1}” in the premise field. Use yes or no.</source>
      <translation>{0} noktasının öncelik alanında “{1}” yazıyor. yes veya no kullanın.</translation>
    </message>
    <message>
      <source>Point {0} has the ring order “{1}”. Give a number.</source>
      <translation>{0} noktasının halka sırası “{1}”. Bir sayı girin.</translation>
    </message>
    <message>
      <source>Following the cables</source>
      <translation>Kablolar izleniyor</translation>
    </message>
    <message>
      <source>This needs an FTTH design. Choose the result of “FTTH network”.</source>
      <translation>Bunun için FTTH tasarımı gerekir. “FTTH şebekesi” sonucunu seçin.</translation>
    </message>
    <message>
      <source>This design breaks a rule. Click Edit, mend what is marked, and use the new run.</source>
      <translation>Bu tasarım bir kuralı çiğniyor. Düzenle’ye tıklayın, işaretlenenleri düzeltin ve yeni çalıştırmayı kullanın.</translation>
    </message>
    <message>
      <source>These centrals stand at one place: {0}. Keep one, or move them apart.</source>
      <translation>Şu santraller aynı yerde: {0}. Birini bırakın veya ayırın.</translation>
    </message>
    <message>
      <source>No site for a cabinet is left beside the roads. Add sites, or bar fewer.</source>
      <translation>Yolların kenarında kabin yeri kalmadı. Yer ekleyin veya daha az yeri yasaklayın.</translation>
    </message>
    <message>
      <source>An FTTH network needs roads. Choose a road layer.</source>
      <translation>FTTH şebekesi için yollar gerekir. Bir yol katmanı seçin.</translation>
    </message>
    <message>
      <source>“{0}” was read as {1:g}%. If you meant {2:g}%, give {2:g}.</source>
      <translation>“{0}” %{1:g} olarak okundu. %{2:g} demek istediyseniz {2:g} girin.</translation>
    </message>
    <message>
      <source>“{0}” was not used: it needs a budget, a coverage or a value of a home.</source>
      <translation>“{0}” kullanılmadı: bir bütçe, kapsama veya konut değeri gerektirir.</translation>
    </message>
    <message>
      <source>{0} does not apply to a locked design. Clear it, or release the design.</source>
      <translation>{0}, kilitli tasarıma uygulanmaz. Temizleyin veya tasarımın kilidini açın.</translation>
    </message>
    <message>
      <source>Point {0} has the weight “{1}”. Give a number of 0 or more, with no thousands separator.</source>
      <translation>{0} noktasının ağırlığı “{1}”. Binlik ayırıcısız, 0 veya daha büyük bir sayı verin.</translation>
    </message>
    <message>
      <source>Point {0} has “{1}” in the must-serve field. Give yes or no, or 1 or 0.</source>
      <translation>{0} noktasının zorunlu hizmet alanında “{1}” var. Evet veya hayır, 1 veya 0 verin.</translation>
    </message>
    <message>
      <source>These points give no weight, and each of their homes counts as 1: {0}.</source>
      <translation>Şu noktalarda ağırlık yok; her haneleri 1 sayıldı: {0}.</translation>
    </message>
    <message>
      <source>Only {0:.1f}% of the demand can be reached. All of that is served.</source>
      <translation>Talebin yalnızca %{0:.1f} kadarına ulaşılabiliyor. Bunun tümüne hizmet verildi.</translation>
    </message>
    <message>
      <source>Every weight is 0. Choose another weight field.</source>
      <translation>Tüm ağırlıklar 0. Başka bir ağırlık alanı seçin.</translation>
    </message>
    <message>
      <source>Give only one of these: {0}.</source>
      <translation>Şunlardan yalnızca birini verin: {0}.</translation>
    </message>
    <message>
      <source>These points must be served, but cannot be: {0}.</source>
      <translation>Şu noktalara hizmet zorunlu, ama verilemiyor: {0}.</translation>
    </message>
    <message>
      <source>A splitter's ports must be a whole number. Correct the splitter table.</source>
      <translation>Ayırıcının port sayısı tam sayı olmalıdır. Ayırıcı tablosunu düzeltin.</translation>
    </message>
    <message>
      <source>OpenStreetMap has no buildings or addresses there. Bring your own demand.</source>
      <translation>OpenStreetMap'te o bölgede bina veya adres yok. Kendi talep verinizi kullanın.</translation>
    </message>
    <message>
      <source>Ruins, and buildings that are empty or only planned, were left out: {0}. Add those that need a connection to the “demand” layer.</source>
      <translation>Harabeler ile boş veya yalnızca planlanmış binalar dışarıda bırakıldı: {0}. Bağlantı gerekenleri “demand” katmanına ekleyin.</translation>
    </message>
    <message>
      <source>Buildings that are drawn twice count once: {0}. Correct the “demand” layer if they are two.</source>
      <translation>İki kez çizilmiş binalar bir kez sayılır: {0}. İki ayrı binaysa “demand” katmanını düzeltin.</translation>
    </message>
    <message>
      <source>These tags give no clear number of homes: {0}. Check their “homes” in the “demand” layer.</source>
      <translation>Şu etiketler net bir hane sayısı vermiyor: {0}. “demand” katmanında “homes” değerlerini denetleyin.</translation>
    </message>
    <message>
      <source>Finding the homes</source>
      <translation>Haneler belirleniyor</translation>
    </message>
    <message>
      <source>The homes of {0} buildings are estimated, and {1} garages, sheds and barns were left out. Correct the “demand” layer where you know better.</source>
      <translation>{0} binanın hane sayısı tahminidir; {1} garaj, baraka ve ahır dışarıda bırakıldı. Doğrusunu bildiğiniz yerlerde “demand” katmanını düzeltin.</translation>
    </message>
    <message>
      <source>The file lacks nodes of {0}. Lines are cut where nodes are missing, a building is put where it is known to be, and what has no place is left out. Download the area again with whole ways.</source>
      <translation>Dosyada şunların düğümleri eksik: {0}. Çizgiler düğümlerin eksik olduğu yerde kesilir, bina bilinen yerine konur, yeri olmayanlar dışarıda bırakılır. Bölgeyi yolların tamamıyla yeniden indirin.</translation>
    </message>
    <message>
      <source>Roads, railways and buildings under construction are taken as finished: {0}. Delete those that will not be there in time.</source>
      <translation>Yapım aşamasındaki yollar, demiryolları ve binalar bitmiş sayılır: {0}. Zamanında bitmeyecek olanları silin.</translation>
    </message>
    <message>
      <source>Try again in a few minutes, or choose a smaller area or another server.</source>
      <translation>Birkaç dakika sonra yeniden deneyin ya da daha küçük bir bölge veya başka bir sunucu seçin.</translation>
    </message>
    <message>
      <source>The area covers {0:.0f} km², and a download may cover {1}. Zoom in, or read a regional .osm.pbf file instead.</source>
      <translation>Bölge {0:.0f} km² kaplıyor, indirme sınırı ise {1}. Yakınlaştırın veya bunun yerine bölgesel bir .osm.pbf dosyası okutun.</translation>
    </message>
    <message>
      <source>Downloading from OpenStreetMap</source>
      <translation>OpenStreetMap'ten indiriliyor</translation>
    </message>
    <message>
      <source>The download from {0} failed, and nothing was imported. {1}</source>
      <translation>{0} adresinden indirme başarısız oldu ve hiçbir şey içe aktarılmadı. {1}</translation>
    </message>
    <message>
      <source>The server has had too many requests from you. Try again in a few minutes.</source>
      <translation>Sunucu sizden çok fazla istek aldı. Birkaç dakika sonra yeniden deneyin.</translation>
    </message>
    <message>
      <source>The server refuses the request, with error {0}. Public servers block heavy use, and ask commercial users to go elsewhere. Read a regional .osm.pbf file, or set “Overpass server” to one that you may use.</source>
      <translation>Sunucu isteği {0} hatasıyla reddediyor. Genel sunucular yoğun kullanımı engeller ve ticari kullanıcılardan başka yere gitmelerini ister. Bölgesel bir .osm.pbf dosyası okuyun veya “Overpass sunucusu” ayarına kullanabileceğiniz bir sunucu girin.</translation>
    </message>
    <message>
      <source>A login is needed (error {0}). Enter it with the proxy in QGIS's network options, or in the server's address.</source>
      <translation>Oturum açmak gerekiyor (hata {0}). Bilgileri QGIS ağ seçeneklerinde vekil sunucuyla birlikte veya sunucunun adresinde girin.</translation>
    </message>
    <message>
      <source>{0}. Check the address, and the proxy in QGIS's network options.</source>
      <translation>{0}. Adresi ve QGIS ağ seçeneklerindeki vekil sunucuyu denetleyin.</translation>
    </message>
    <message>
      <source>The server was silent for {0:.0f} seconds. Try again in a few minutes, or choose a smaller area or another server.</source>
      <translation>Sunucu {0:.0f} saniye yanıt vermedi. Birkaç dakika sonra yeniden deneyin ya da daha küçük bir bölge veya başka bir sunucu seçin.</translation>
    </message>
    <message>
      <source>Its answer is no complete OpenStreetMap file.</source>
      <translation>Yanıtı tam bir OpenStreetMap dosyası değil.</translation>
    </message>
    <message>
      <source>“{0}” is no web address. Correct “Overpass server”.</source>
      <translation>“{0}” bir web adresi değil. “Overpass sunucusu” değerini düzeltin.</translation>
    </message>
    <message>
      <source>The server answered with error {0}.</source>
      <translation>Sunucu {0} hatasıyla yanıt verdi.</translation>
    </message>
    <message>
      <source>The server gave up half way: “{0}”.</source>
      <translation>Sunucu işlemi yarıda bıraktı: “{0}”.</translation>
    </message>
    <message>
      <source>centrals</source>
      <translation>santral</translation>
    </message>
    <message>
      <source>Demand points have the ids {0} too, so the centrals are called {1}.</source>
      <translation>Talep noktalarında da {0} kimlikleri var; bu yüzden santraller {1} olarak adlandırıldı.</translation>
    </message>
    <message>
      <source>Central {0} has {1} places. Give each central one point or one building.</source>
      <translation>{0} santralinin {1} konumu var. Her santrale tek nokta veya tek bina verin.</translation>
    </message>
    <message>
      <source>Field “{0}” has empty or repeated names. Give each central its own.</source>
      <translation>“{0}” alanında boş veya yinelenen adlar var. Her santrale ayrı ad verin.</translation>
    </message>
    <message>
      <source>Central {0} has “{1}” in field “{2}”. Give a number of 0 or more, with no thousands separator.</source>
      <translation>{0} santralinin “{2}” alanında “{1}” var. Binlik ayırıcısız, 0 veya daha büyük bir sayı verin.</translation>
    </message>
    <message>
      <source>Point {0} has “{1}” homes. Give a whole number from 0 to {2}, with no thousands separator.</source>
      <translation>{0} noktasında “{1}” hane var. 0 ile {2} arasında, binlik ayırıcısız bir tam sayı verin.</translation>
    </message>
    <message>
      <source>No point has any homes. Choose another homes field.</source>
      <translation>Hiçbir noktada hane yok. Başka bir hane alanı seçin.</translation>
    </message>
    <message>
      <source>Each point counts as one home, though field “{0}” says otherwise for {1} of them. Choose it as the “Homes field” (HOMES_FIELD) to use it.</source>
      <translation>Her nokta bir hane sayılır, oysa “{0}” alanı {1} tanesi için farklı söylüyor. Kullanmak için onu “Hane alanı” (HOMES_FIELD) olarak seçin.</translation>
    </message>
    <message>
      <source>Only a green-field result with splitters on the street can be built on.</source>
      <translation>Yalnızca ayırıcıları sokakta olan bir yeşil saha sonucu temel alınabilir.</translation>
    </message>
    <message>
      <source>Nothing is marked as locked in the earlier result.</source>
      <translation>Önceki sonuçta kilitli olarak işaretlenmiş bir şey yok.</translation>
    </message>
    <message>
      <source>It has no homes.</source>
      <translation>Hanesi yok.</translation>
    </message>
    <message>
      <source>These points give no homes, and count as one: {0}.</source>
      <translation>Şu noktalarda hane sayısı belirtilmemiş; birer hane sayıldı: {0}.</translation>
    </message>
    <message>
      <source>Points at the place of a served building count as that building ({0}): {1}.</source>
      <translation>Hizmet alan bir binanın yerindeki noktalar o bina sayıldı ({0}): {1}.</translation>
    </message>
    <message>
      <source>New points whose id is taken were renamed ({0}): {1}.</source>
      <translation>Kimliği kullanımda olan yeni noktalar yeniden adlandırıldı ({0}): {1}.</translation>
    </message>
    <message>
      <source>Its id column has {0} empty and {1} repeated ids, so the rows are numbered.</source>
      <translation>Kimlik sütununda {0} boş ve {1} yinelenen kimlik var; bu yüzden satırlar numaralandı.</translation>
    </message>
    <message>
      <source>Feature {0} has no id in field “{1}”. Fill it in, or use no id field.</source>
      <translation>{0} detayının “{1}” alanında kimlik yok. Doldurun veya kimlik alanı kullanmayın.</translation>
    </message>
    <message>
      <source>These ids are duplicates: {0}. Make them unique, or use no id field.</source>
      <translation>Şu kimlikler yineleniyor: {0}. Bunları benzersiz yapın veya kimlik alanı kullanmayın.</translation>
    </message>
    <message>
      <source>Features whose parts lie far apart count as one point each ({0}): {1}. To serve every part, run “Multipart to singleparts” first.</source>
      <translation>Parçaları birbirinden uzak olan nesneler birer nokta sayılır ({0}): {1}. Her parçaya hizmet vermek için önce “Çok parçalıdan tek parçalıya” aracını çalıştırın.</translation>
    </message>
    <message>
      <source>It has {0} features or places, and there is one central. Select one and tick “Selected only”, or click the central on the map.</source>
      <translation>{0} nesnesi veya konumu var, oysa tek santral olur. Birini seçip “Yalnızca seçilenler”i işaretleyin veya santrali haritada tıklayın.</translation>
    </message>
    <message>
      <source>Feature {0} has no geometry. Draw the central.</source>
      <translation>{0} detayının geometrisi yok. Santrali çizin.</translation>
    </message>
    <message>
      <source>The id “central” is reserved for the central station. Rename that point.</source>
      <translation>“central” kimliği santrale ayrılmıştır. O noktayı yeniden adlandırın.</translation>
    </message>
    <message>
      <source>{0} ({1} parts)</source>
      <translation>{0} ({1} parça)</translation>
    </message>
    <message>
      <source>Reading the layers</source>
      <translation>Katmanlar okunuyor</translation>
    </message>
    <message>
      <source>{0} of the {1} points lie outside it, and are not planned for.</source>
      <translation>{1} noktadan {0} tanesi bölgenin dışında kalıyor ve plana dahil edilmiyor.</translation>
    </message>
    <message>
      <source>A distance table stands in for the roads, so these were not used: {0}.</source>
      <translation>Yolların yerini bir mesafe tablosu aldığı için şunlar kullanılmadı: {0}.</translation>
    </message>
    <message>
      <source>It has no geometry.</source>
      <translation>Geometrisi yok.</translation>
    </message>
    <message>
      <source>No feature has a geometry. Choose another layer.</source>
      <translation>Hiçbir detayın geometrisi yok. Başka bir katman seçin.</translation>
    </message>
    <message>
      <source>No demand lies inside it. Draw or choose another area.</source>
      <translation>İçinde talep yok. Başka bir bölge çizin veya seçin.</translation>
    </message>
    <message>
      <source>Reading the distance table</source>
      <translation>Mesafe tablosu okunuyor</translation>
    </message>
    <message>
      <source>Joining the buildings to the roads</source>
      <translation>Binalar yollara bağlanıyor</translation>
    </message>
    <message>
      <source>It was not used, since the central is also given as a point.</source>
      <translation>Santral nokta olarak da verildiği için kullanılmadı.</translation>
    </message>
    <message>
      <source>No road reaches these candidate sites: {0}.</source>
      <translation>Şu aday yerlere hiçbir yol ulaşmıyor: {0}.</translation>
    </message>
    <message>
      <source>Point {id} is left out. {reason}</source>
      <translation>{id} noktası dışarıda bırakıldı. {reason}</translation>
    </message>
    <message>
      <source>Features with no area were skipped: {0}.</source>
      <translation>Alanı olmayan nesneler atlandı: {0}.</translation>
    </message>
    <message>
      <source>These areas overlap, and a building in both goes to the smaller: {0}.</source>
      <translation>Bu bölgeler örtüşüyor; ikisinde de bulunan bina küçük olana gider: {0}.</translation>
    </message>
    <message>
      <source>It holds no polygon. Choose another layer, or clear its filter.</source>
      <translation>Hiç çokgen içermiyor. Başka bir katman seçin veya süzgecini kaldırın.</translation>
    </message>
    <message>
      <source>No header row was found that fits. Its columns are: {0}. {1}</source>
      <translation>Uygun bir başlık satırı bulunamadı. Sütunları: {0}. {1}</translation>
    </message>
    <message>
      <source>It cannot be opened ({0}). Check the path.</source>
      <translation>Açılamıyor ({0}). Yolu denetleyin.</translation>
    </message>
    <message>
      <source>Several sheets fit: {0}. Save the one that you mean as a file of its own.</source>
      <translation>Birden çok sayfa uyuyor: {0}. Kastettiğinizi ayrı bir dosya olarak kaydedin.</translation>
    </message>
    <message>
      <source>If that is wrong, save it as UTF-8.</source>
      <translation>Bu yanlışsa dosyayı UTF-8 olarak kaydedin.</translation>
    </message>
    <message>
      <source>Price list “{0}”: {1}</source>
      <translation>Fiyat listesi “{0}”: {1}</translation>
    </message>
    <message>
      <source>It is far too large for a price list. Choose another file.</source>
      <translation>Bir fiyat listesi için çok büyük. Başka bir dosya seçin.</translation>
    </message>
    <message>
      <source>It is one of the layers of {0}: {1}. Add “|layername=…” to the path for another.</source>
      <translation>{0} dosyasının katmanlarından biridir: {1}. Başka biri için yola “|layername=…” ekleyin.</translation>
    </message>
    <message>
      <source>“{label}”: {file} holds the layers {layers}. Name one, as in “{file}|layername={first}”.</source>
      <translation>“{label}”: {file} şu katmanları içeriyor: {layers}. Birini belirtin, örneğin “{file}|layername={first}”.</translation>
    </message>
    <message>
      <source>All its folders were read: {0}.</source>
      <translation>Bütün klasörleri okundu: {0}.</translation>
    </message>
    <message>
      <source>Shapes of another kind were left out: {0}.</source>
      <translation>Başka türdeki şekiller dışarıda bırakıldı: {0}.</translation>
    </message>
    <message>
      <source>The central's coordinates do not fit their CRS. Write them as “x,y [EPSG:code]”.</source>
      <translation>Santralin koordinatları KRS'sine uymuyor. “x,y [EPSG:kod]” biçiminde yazın.</translation>
    </message>
    <message>
      <source>It has no geometry. Choose a layer that lies on the map.</source>
      <translation>Geometrisi yok. Haritada yer alan bir katman seçin.</translation>
    </message>
    <message>
      <source>It has no usable CRS. Set one under Layer Properties, Source, and solve again.</source>
      <translation>Kullanılabilir bir KRS'si yok. Katman Özellikleri, Kaynak bölümünden ayarlayıp yeniden çözün.</translation>
    </message>
    <message>
      <source>Feature {name} has coordinates that do not exist in {crs}. Set the CRS that the data is really in, or check whether latitude and longitude are swapped.</source>
      <translation>{name} detayının koordinatları {crs} içinde geçersiz. Verinin gerçek KRS'sini ayarlayın veya enlem ile boylamın yer değiştirip değiştirmediğini denetleyin.</translation>
    </message>
    <message>
      <source>Feature {0} is a line. Choose a layer of points or buildings.</source>
      <translation>{0} detayı bir çizgi. Nokta veya bina katmanı seçin.</translation>
    </message>
    <message>
      <source>Feature {0} is not a line. Choose a layer of lines.</source>
      <translation>{0} detayı çizgi değil. Bir çizgi katmanı seçin.</translation>
    </message>
    <message>
      <source>“{first}” lies {km:.0f} km from “{second}”. Check that both cover the same area, and that each has the CRS that its coordinates are really in.</source>
      <translation>“{first}” ile “{second}” arasında {km:.0f} km var. İkisinin de aynı bölgeyi kapsadığını ve her birinin KRS'sinin koordinatlarına gerçekten uyduğunu denetleyin.</translation>
    </message>
    <message>
      <source>“{first}” lies {km:.0f} km from “{second}”: its latitude and longitude (x and y) look swapped. Exchange the two columns, or run “Swap X and Y coordinates”.</source>
      <translation>“{first}” ile “{second}” arasında {km:.0f} km var: ilkinin enlemi ile boylamı (x ve y) yer değiştirmiş görünüyor. İki sütunun yerini değiştirin veya “X ve Y koordinatlarını değiştir” aracını çalıştırın.</translation>
    </message>
    <message>
      <source>Its coordinates look like degrees, but its CRS is {0}. Set its CRS, and that of “{1}”, to EPSG:4326.</source>
      <translation>Koordinatları dereceye benziyor, ancak KRS'si {0}. Bunun ve “{1}” katmanının KRS'sini EPSG:4326 yapın.</translation>
    </message>
    <message>
      <source>Layer “{layer}”: {message}</source>
      <translation>“{layer}” katmanı: {message}</translation>
    </message>
    <message>
      <source>Layer “{0}” cannot be read. Repair its data source.</source>
      <translation>“{0}” katmanı okunamıyor. Veri kaynağını onarın.</translation>
    </message>
    <message>
      <source>It has no field “{field}”. Choose one of: {fields}.</source>
      <translation>“{field}” adlı alanı yok. Şunlardan birini seçin: {fields}.</translation>
    </message>
    <message>
      <source>It has two columns called “{0}”. Rename one.</source>
      <translation>“{0}” adında iki sütunu var. Birini yeniden adlandırın.</translation>
    </message>
    <message>
      <source>Layer “{0}” has no selected features. Select some, or untick “Selected only”.</source>
      <translation>“{0}” katmanında seçili detay yok. Detay seçin veya “Yalnızca seçilenler” işaretini kaldırın.</translation>
    </message>
    <message>
      <source>It needs from_id, to_id and length_m, or a column for each point's id. Name other columns in “Distance columns” (DISTANCE_COLUMNS).</source>
      <translation>from_id, to_id ve length_m ya da her nokta kimliği için bir sütun gerekir. Başka sütunları “Mesafe sütunları” (DISTANCE_COLUMNS) ayarında belirtin.</translation>
    </message>
    <message>
      <source>It needs lon and lat, or x and y, or wkt. Name other columns in “Coordinate columns” (COORDINATE_COLUMNS).</source>
      <translation>lon ve lat, x ve y ya da wkt gerekir. Başka sütunları “Koordinat sütunları” (COORDINATE_COLUMNS) ayarında belirtin.</translation>
    </message>
    <message>
      <source>It is larger than the limit of {0} MB. Split it, or use roads.</source>
      <translation>{0} MB sınırından büyük. Dosyayı bölün veya yolları kullanın.</translation>
    </message>
    <message>
      <source>It has no sheet “{0}”. Choose one of: {1}.</source>
      <translation>“{0}” adlı bir sayfası yok. Şunlardan birini seçin: {1}.</translation>
    </message>
    <message>
      <source>Several sheets fit: {0}. Add the one you mean as a layer, and choose that.</source>
      <translation>Birden çok çalışma sayfası uygun: {0}. İstediğinizi katman olarak ekleyip onu seçin.</translation>
    </message>
    <message>
      <source>It cannot be read ({0}). Close it in other programs, and try again.</source>
      <translation>Okunamıyor ({0}). Diğer programlarda kapatıp yeniden deneyin.</translation>
    </message>
    <message>
      <source>A distance table serves at most {0} points, and there are {1}. Use roads.</source>
      <translation>Mesafe tablosu en fazla {0} nokta için kullanılabilir, oysa {1} nokta var. Yolları kullanın.</translation>
    </message>
    <message>
      <source>The CRS of its coordinates is unknown. Set “Table CRS”, or call the columns lon and lat.</source>
      <translation>Koordinatlarının KRS'si bilinmiyor. “Tablo KRS'si” değerini ayarlayın veya sütunları lon ve lat olarak adlandırın.</translation>
    </message>
    <message>
      <source>“{0}” is not a WKT geometry. Correct it.</source>
      <translation>“{0}” bir WKT geometrisi değil. Düzeltin.</translation>
    </message>
    <message>
      <source>It is damaged, or is no workbook. Open it, and save it again as XLSX or CSV.</source>
      <translation>Bozuk veya bir çalışma kitabı değil. Açıp XLSX ya da CSV olarak yeniden kaydedin.</translation>
    </message>
    <message>
      <source>It has a stray cell far below or beside the table. Delete the rows and columns beyond the table, or save it as CSV.</source>
      <translation>Tablonun çok altında veya yanında başıboş bir hücre var. Tablonun dışındaki satır ve sütunları silin ya da CSV olarak kaydedin.</translation>
    </message>
    <message>
      <source>It is an old Excel file, or has a password. Save it as XLSX without a password, or as CSV.</source>
      <translation>Eski bir Excel dosyası veya parolalı. Parolasız XLSX ya da CSV olarak kaydedin.</translation>
    </message>
    <message>
      <source>It is a workbook or an archive, not text. Give it its true ending.</source>
      <translation>Metin değil, bir çalışma kitabı veya arşiv. Dosyaya gerçek uzantısını verin.</translation>
    </message>
    <message>
      <source>It unpacks to more than the limit of {0} MB. Split it, or save it as CSV.</source>
      <translation>Açıldığında {0} MB sınırını aşıyor. Bölün veya CSV olarak kaydedin.</translation>
    </message>
    <message>
      <source>“{0}” is no business case of this design. Work one out, and choose that.</source>
      <translation>“{0}” bu tasarımın fizibilitesi değil. Bir fizibilite hesaplayıp onu seçin.</translation>
    </message>
    <message>
      <source>The business case counts built plant too, so it has other costs in the years {0}.</source>
      <translation>Fizibilite kurulu tesisi de saydığından şu yıllardaki maliyetleri farklıdır: {0}.</translation>
    </message>
    <message>
      <source>The business case was edited, so it has other costs in the years {0}.</source>
      <translation>Fizibilite düzenlendiğinden şu yıllardaki maliyetleri farklıdır: {0}.</translation>
    </message>
    <message>
      <source>Reading the bids</source>
      <translation>Teklifler okunuyor</translation>
    </message>
    <message>
      <source>Reading the design</source>
      <translation>Tasarım okunuyor</translation>
    </message>
    <message>
      <source>Ordering the phases</source>
      <translation>Aşamalar sıralanıyor</translation>
    </message>
    <message>
      <source>Measuring distances</source>
      <translation>Mesafeler ölçülüyor</translation>
    </message>
    <message>
      <source>The file has no road with its nodes: the nodes of {0} are missing. Download the area again with whole ways.</source>
      <translation>Dosyada düğümleriyle birlikte hiçbir yol yok: şunların düğümleri eksik: {0}. Bölgeyi yolların tamamıyla yeniden indirin.</translation>
    </message>
    <message>
      <source>Choose an OpenStreetMap file, or an extent or an area to download.</source>
      <translation>Bir OpenStreetMap dosyası ya da indirilecek bir kapsam veya bölge seçin.</translation>
    </message>
    <message>
      <source>OpenStreetMap has no roads there. Choose another area or file.</source>
      <translation>OpenStreetMap'te o bölgede yol yok. Başka bir bölge veya dosya seçin.</translation>
    </message>
    <message>
      <source>“{0}” does not exist. Check the path.</source>
      <translation>“{0}” mevcut değil. Dosya yolunu denetleyin.</translation>
    </message>
    <message>
      <source>These prices are examples. Enter your own.</source>
      <translation>Bu fiyatlar örnektir. Kendi fiyatlarınızı girin.</translation>
    </message>
    <message>
      <source>These files in “{0}” are not of this design. Do not build from them: {1}.</source>
      <translation>“{0}” içindeki şu dosyalar bu tasarıma ait değil. Onlarla yapım yapmayın: {1}.</translation>
    </message>
    <message>
      <source>At the new prices the whole bill comes to {0}. The design was not solved again.</source>
      <translation>Yeni fiyatlarla keşfin tamamı {0} tutuyor. Tasarım yeniden çözülmedi.</translation>
    </message>
    <message>
      <source>“{0}” holds no earlier pack, but files of the same names: {1}. Choose another folder.</source>
      <translation>“{0}” önceki bir paketi değil, aynı adlı dosyaları içeriyor: {1}. Başka bir klasör seçin.</translation>
    </message>
    <message>
      <source>The design has no cabinet “{0}”. Choose one of: {1}.</source>
      <translation>Tasarımda “{0}” kabini yok. Şunlardan birini seçin: {1}.</translation>
    </message>
    <message>
      <source>Writing lists and drawings</source>
      <translation>Listeler ve çizimler yazılıyor</translation>
    </message>
    <message>
      <source>Choose either one cabinet or the phases of a business case.</source>
      <translation>Ya tek bir kabini ya da bir fizibilitenin aşamalarını seçin.</translation>
    </message>
    <message>
      <source>Another price list is for the tender papers alone. Set TENDER_ONLY.</source>
      <translation>Başka bir fiyat listesi yalnızca ihale belgeleri içindir. TENDER_ONLY seçeneğini açın.</translation>
    </message>
    <message>
      <source>Writing the field project</source>
      <translation>Saha projesi yazılıyor</translation>
    </message>
    <message>
      <source>Only an FTTH design has packages. Leave CABINET empty.</source>
      <translation>Yalnızca FTTH tasarımının paketleri olur. CABINET'i boş bırakın.</translation>
    </message>
    <message>
      <source>Atlas: {0}</source>
      <translation>Atlas: {0}</translation>
    </message>
    <message>
      <source>“{0}” is open. Close it, or choose another folder.</source>
      <translation>“{0}” açık. Kapatın veya başka bir klasör seçin.</translation>
    </message>
    <message>
      <source>Drawing the network</source>
      <translation>Şebeke çiziliyor</translation>
    </message>
    <message>
      <source>The earlier design's architecture is “{0}”. Choose the same.</source>
      <translation>Önceki tasarımın mimarisi “{0}”. Aynısını seçin.</translation>
    </message>
    <message>
      <source>Choosing the tie-ins</source>
      <translation>Bağlantı yerleri seçiliyor</translation>
    </message>
    <message>
      <source>The built design was edited, breaks a rule, or does not run along these roads. Re-route it first, or leave the roads empty.</source>
      <translation>Kurulu tasarım düzenlenmiş, bir kuralı ihlal ediyor veya bu yollardan geçmiyor. Önce güzergâhını yenileyin veya yolları boş bırakın.</translation>
    </message>
    <message>
      <source>Not all fits. The layer “Findings” gives each place and its remedy: {0}.</source>
      <translation>Her şey uymuyor. “Bulgular” katmanı her yeri ve çözümünü gösterir: {0}.</translation>
    </message>
    <message>
      <source>{0} buildings have no drop cable and name no box, and were connected by nearness.</source>
      <translation>{0} binanın abone bağlantı kablosu yok ve kutusu belirtilmemiş; yakınlığa göre bağlandılar.</translation>
    </message>
    <message>
      <source>{0} chambers are assumed, where the rules for chambers would put them.</source>
      <translation>Menhol kurallarının öngördüğü yerlerde {0} menhol varsayıldı.</translation>
    </message>
    <message>
      <source>Correct the data, or serve it with “Add homes”.</source>
      <translation>Veriyi düzeltin ya da “Hane ekle” ile hizmet verin.</translation>
    </message>
    <message>
      <source>Choose the central's layer, or click its place on the map.</source>
      <translation>Santral katmanını seçin veya haritada konumuna tıklayın.</translation>
    </message>
    <message>
      <source>Choose the layer of terminals, or the architecture “Microduct”.</source>
      <translation>Terminal katmanını ya da “Mikro kanal” mimarisini seçin.</translation>
    </message>
    <message>
      <source>The run was stopped after {0:.0f} s. This is the best found by then.</source>
      <translation>Çözüm {0:.0f} sn sonra durduruldu. Bu, o ana kadar bulunan en iyi sonuçtur.</translation>
    </message>
    <message>
      <source>Writing the result</source>
      <translation>Sonuç yazılıyor</translation>
    </message>
    <message>
      <source>“{0}” is open, so it was left as it is. The new result is “{1}”.</source>
      <translation>“{0}” açık olduğu için değiştirilmedi. Yeni sonuç: “{1}”.</translation>
    </message>
    <message>
      <source>The time limit was reached before the effort was spent, so another run may give another result. Raise the time limit, or lower the effort.</source>
      <translation>Çaba harcanmadan süre sınırına ulaşıldı; bu yüzden başka bir çalıştırma başka bir sonuç verebilir. Süre sınırını yükseltin veya çabayı düşürün.</translation>
    </message>
    <message>
      <source>Layer “{0}” has unsaved edits. Save them first.</source>
      <translation>“{0}” katmanında kaydedilmemiş düzenlemeler var. Önce bunları kaydedin.</translation>
    </message>
    <message>
      <source>Checking the design</source>
      <translation>Tasarım denetleniyor</translation>
    </message>
    <message>
      <source>This design does not hold its roads and its copper. Solve it again along roads.</source>
      <translation>Bu tasarım yollarını ve bakırını içermiyor. Yollar boyunca yeniden çözün.</translation>
    </message>
    <message>
      <source>{0:.0f} m of street still carry both sides of a ring: no other route was found within H. See the “risks” layer.</source>
      <translation>{0:.0f} m sokaktan hâlâ bir halkanın iki kolu da geçiyor: H içinde başka güzergâh bulunamadı. “risks” katmanına bakın.</translation>
    </message>
    <message>
      <source>Drawing the links</source>
      <translation>Bağlantılar çiziliyor</translation>
    </message>
    <message>
      <source>Routing the rings</source>
      <translation>Halka güzergâhları belirleniyor</translation>
    </message>
    <message>
      <source>Only the cabinets of a copper-field design can be kept.</source>
      <translation>Yalnızca bakır saha tasarımının kabinleri korunabilir.</translation>
    </message>
    <message>
      <source>Street-disjoint rings need roads, not a distance table.</source>
      <translation>Ayrık güzergâhlı halkalar için mesafe tablosu değil, yollar gerekir.</translation>
    </message>
    <message>
      <source>Candidate sites, barred sites and locks need splitters on the street. Choose a PON preset.</source>
      <translation>Aday yerler, yasak yerler ve kilitler için ayırıcılar sokakta olmalıdır. Bir PON ön ayarı seçin.</translation>
    </message>
    <message>
      <source>An FTTH design is checked when it is re-routed. Use “Re-route”.</source>
      <translation>FTTH tasarımı, güzergâhı yenilenirken denetlenir. “Güzergâhı yenile”yi kullanın.</translation>
    </message>
    <message>
      <source>The paper's rules serve points, so the homes field is not used.</source>
      <translation>Makalenin kurallarında noktalara hizmet verilir, bu yüzden hane alanı kullanılmaz.</translation>
    </message>
    <message>
      <source>With these changes the design is {0} over its budget of {1}.</source>
      <translation>Bu değişikliklerle tasarım, {1} tutarındaki bütçesini {0} aşıyor.</translation>
    </message>
    <message>
      <source>The move changes the cost by {0}.</source>
      <translation>Taşıma, maliyeti {0} değiştiriyor.</translation>
    </message>
    <message>
      <source>Planning round {0} changes the cost by {1}.</source>
      <translation>{0} kullanılmadan planlamak maliyeti {1} değiştirir.</translation>
    </message>
    <message>
      <source>This design has no owner's ducts or poles to mark. Leave the field file empty.</source>
      <translation>Bu tasarımda altyapı sahibine ait işaretlenecek kanal veya direk yok. Saha dosyasını boş bırakın.</translation>
    </message>
    <message>
      <source>This design came from a distance table, and has no routes.</source>
      <translation>Bu tasarım bir mesafe tablosundan geldi; güzergâhı yok.</translation>
    </message>
    <message>
      <source>A copper field is re-routed on its own streets. Leave the roads empty.</source>
      <translation>Bakır sahanın güzergâhı kendi sokaklarında yenilenir. Yolları boş bırakın.</translation>
    </message>
    <message>
      <source>That makes {0} scenarios, and the limit is {1}. Give fewer values or places.</source>
      <translation>Bu {0} senaryo eder, sınır ise {1}. Daha az değer veya konum girin.</translation>
    </message>
    <message>
      <source>The architectures reach different homes, so their costs do not compare: {0}.</source>
      <translation>Mimariler farklı hanelere ulaşıyor, bu yüzden maliyetleri karşılaştırılamaz: {0}.</translation>
    </message>
    <message>
      <source>Stopped after {0} of {1} scenarios.</source>
      <translation>{1} senaryodan {0} tanesi bitince durduruldu.</translation>
    </message>
    <message>
      <source>Starting</source>
      <translation>Başlatılıyor</translation>
    </message>
    <message>
      <source>FiberPlan met an unexpected fault: {0}. The log panel has the details.</source>
      <translation>FiberPlan beklenmeyen bir hatayla karşılaştı: {0}. Ayrıntılar günlük panelinde.</translation>
    </message>
    <message>
      <source>“{0}” is being edited, so it is not in the project's folder yet. Stop editing its layers, and save the project again.</source>
      <translation>“{0}” düzenleniyor, bu yüzden henüz proje klasöründe değil. Katmanlarını düzenlemeyi bitirin ve projeyi yeniden kaydedin.</translation>
    </message>
    <message>
      <source>The project still needs “{0}”, which is outside its folder. {1}</source>
      <translation>Proje, klasörünün dışındaki “{0}” dosyasına hâlâ ihtiyaç duyuyor. {1}</translation>
    </message>
    <message>
      <source>This run belongs to a project that is closed now. It is saved as “{0}”.</source>
      <translation>Bu çözüm artık kapalı olan bir projeye ait. “{0}” olarak kaydedildi.</translation>
    </message>
    <message>
      <source>“Open…” under Results shows it.</source>
      <translation>Sonuçlar altındaki “Aç…” onu gösterir.</translation>
    </message>
    <message>
      <source>“{0}” gets it when you open that again.</source>
      <translation>“{0}” yeniden açıldığında onu alır.</translation>
    </message>
    <message>
      <source>This bill does not say what “{0}” counts. Re-route the design first.</source>
      <translation>Bu keşif “{0}” kaleminin neyi saydığını belirtmiyor. Önce güzergâhı yenileyin.</translation>
    </message>
    <message>
      <source>Barred streets</source>
      <translation>Yasak sokaklar</translation>
    </message>
    <message>
      <source>New trenches</source>
      <translation>Yeni kazılar</translation>
    </message>
    <message>
      <source>New trench</source>
      <translation>Yeni kazı</translation>
    </message>
    <message>
      <source>The layer “{0}” cannot be read from “{1}”. Open the result again.</source>
      <translation>“{0}” katmanı “{1}” dosyasından okunamıyor. Sonucu yeniden açın.</translation>
    </message>
    <message>
      <source>planning</source>
      <translation>planlama</translation>
    </message>
    <message>
      <source>crew</source>
      <translation>saha ekibi</translation>
    </message>
    <message>
      <source>loss margin</source>
      <translation>kayıp marjı</translation>
    </message>
    <message>
      <source>overview</source>
      <translation>genel görünüm</translation>
    </message>
    <message>
      <source>sheets</source>
      <translation>paftalar</translation>
    </message>
    <message>
      <source>Overview</source>
      <translation>Genel görünüm</translation>
    </message>
    <message>
      <source>Sheet {0} of {1}</source>
      <translation>Pafta {0} / {1}</translation>
    </message>
    <message>
      <source>Page {0} of {1}</source>
      <translation>Sayfa {0} / {1}</translation>
    </message>
    <message>
      <source>{0} (continued)</source>
      <translation>{0} (devam)</translation>
    </message>
    <message>
      <source>Printing {0}</source>
      <translation>{0} yazdırılıyor</translation>
    </message>
    <message>
      <source>{0} m · 1:{1} · north is up</source>
      <translation>{0} m · 1:{1} · kuzey yukarıda</translation>
    </message>
    <message>
      <source>Straight-line diagram</source>
      <translation>Tek hat şeması</translation>
    </message>
    <message>
      <source>Each line gives the metres along the cable, and the strands that leave.</source>
      <translation>Her çizgi, kablo boyunca metreyi ve ayrılan fiberleri verir.</translation>
    </message>
    <message>
      <source>Bill of the new work</source>
      <translation>Yeni işin keşfi</translation>
    </message>
    <message>
      <source>Splice and port plans</source>
      <translation>Ek ve port planları</translation>
    </message>
    <message>
      <source>Light runs from left to right. “#14 orange/orange” is fiber 14, with the colours of its tube and its own (TIA-598). “S1 · 3” is output 3 of splitter S1.</source>
      <translation>Işık soldan sağa gider. “#14 orange/orange”, tüp rengi ve kendi rengiyle 14. fiberdir (TIA-598). “S1 · 3”, S1 ayırıcısının 3. çıkışıdır.</translation>
    </message>
    <message>
      <source>Where a plan has the column “Work”, make only the joints in bold. The others are built, or are made with the package that is named.</source>
      <translation>Bir planda “İş” sütunu varsa yalnızca kalın yazılan ekleri yapın. Diğerleri kuruludur ya da adı geçen paketle yapılır.</translation>
    </message>
    <message>
      <source>Homes, by address</source>
      <translation>Adrese göre haneler</translation>
    </message>
    <message>
      <source>Bridges and barriers</source>
      <translation>Köprüler ve engeller</translation>
    </message>
    <message>
      <source>Road crossings</source>
      <translation>Yol geçişleri</translation>
    </message>
    <message>
      <source>through a building</source>
      <translation>bir binanın içinden</translation>
    </message>
    <message>
      <source>through a plot</source>
      <translation>bir parselin içinden</translation>
    </message>
    <message>
      <source>Drop to</source>
      <translation>Abone hattı</translation>
    </message>
    <message>
      <source>Drops that need a wayleave</source>
      <translation>Geçiş hakkı gereken abone hatları</translation>
    </message>
    <message>
      <source>Existing chambers and break-ins</source>
      <translation>Mevcut menholler ve ara girişler</translation>
    </message>
    <message>
      <source>Lengths are without slack. A box's own terminations are in its price.</source>
      <translation>Uzunluklarda kablo payı yoktur. Bir kutunun kendi sonlandırmaları fiyatına dahildir.</translation>
    </message>
    <message>
      <source>Crossings and bill</source>
      <translation>Geçişler ve keşif</translation>
    </message>
    <message>
      <source>Box · port</source>
      <translation>Kutu · port</translation>
    </message>
    <message>
      <source>Drop, m</source>
      <translation>Abone kablosu, m</translation>
    </message>
    <message>
      <source>Way from the cabinet</source>
      <translation>Kabinden gelen yol</translation>
    </message>
    <message>
      <source>Cabinet port</source>
      <translation>Kabin portu</translation>
    </message>
    <message>
      <source>For</source>
      <translation>Amaç</translation>
    </message>
    <message>
      <source>New work</source>
      <translation>Yeni iş</translation>
    </message>
    <message>
      <source>Map sheets</source>
      <translation>Paftalar</translation>
    </message>
    <message>
      <source>Work</source>
      <translation>İş</translation>
    </message>
    <message>
      <source>Feeder, m</source>
      <translation>Besleme, m</translation>
    </message>
    <message>
      <source>Page</source>
      <translation>Sayfa</translation>
    </message>
    <message>
      <source>pulling</source>
      <translation>kablo çekme</translation>
    </message>
    <message>
      <source>Contents</source>
      <translation>İçindekiler</translation>
    </message>
    <message>
      <source>sheet {0}</source>
      <translation>pafta {0}</translation>
    </message>
    <message>
      <source>the PDF is incomplete</source>
      <translation>PDF eksik</translation>
    </message>
    <message>
      <source>Schematic: port and length on each line, served points beside each box</source>
      <translation>Şema: her çizgide port ve uzunluk, her kutunun yanında hizmet alan noktalar</translation>
    </message>
    <message>
      <source>Splices: cable #fiber tube/fiber colour, and what the meter should read</source>
      <translation>Ekler: kablo #fiber tüp/fiber rengi ve ölçüm cihazında beklenen değer</translation>
    </message>
    <message>
      <source>The earlier field file differs from this design, so it is kept as “{0}”.</source>
      <translation>Önceki saha dosyası bu tasarımdan farklı; bu yüzden “{0}” olarak saklandı.</translation>
    </message>
    <message>
      <source>The atlas would have {0} sheets. Choose a smaller scale, such as 1:5000.</source>
      <translation>Atlas {0} paftadan oluşacaktı. 1:5000 gibi daha küçük bir ölçek seçin.</translation>
    </message>
    <message>
      <source>Where the extra cost goes</source>
      <translation>Ek maliyet nereye gidiyor</translation>
    </message>
    <message>
      <source>Where the money goes</source>
      <translation>Para nereye gidiyor</translation>
    </message>
    <message>
      <source>How close to the least cost</source>
      <translation>En düşük maliyete ne kadar yakın</translation>
    </message>
    <message>
      <source>The extension in figures</source>
      <translation>Rakamlarla genişleme</translation>
    </message>
    <message>
      <source>The network in figures</source>
      <translation>Sayılarla şebeke</translation>
    </message>
    <message>
      <source>To be checked</source>
      <translation>Denetlenecekler</translation>
    </message>
    <message>
      <source>The design's file has {0} more.</source>
      <translation>Tasarım dosyasında {0} tane daha var.</translation>
    </message>
    <message>
      <source>These files in “{0}” are from an earlier export. Do not send them out: {1}.</source>
      <translation>“{0}” içindeki bu dosyalar önceki bir dışa aktarımdan kalma. Bunları göndermeyin: {1}.</translation>
    </message>
    <message>
      <source>These files in “{0}” are no tender papers. Check them for prices: {1}.</source>
      <translation>“{0}” içindeki şu dosyalar ihale belgesi değil. Fiyat içerip içermediklerini kontrol edin: {1}.</translation>
    </message>
    <message>
      <source>These files in “{0}” were saved by another program, and may hold a bid: {1}. Move them, or choose another folder.</source>
      <translation>“{0}” içindeki bu dosyalar başka bir programla kaydedilmiş ve bir teklif içerebilir: {1}. Bunları taşıyın veya başka bir klasör seçin.</translation>
    </message>
    <message>
      <source>Writing the tender papers</source>
      <translation>İhale belgeleri yazılıyor</translation>
    </message>
    <message>
      <source>A newer highspy is installed now. Restart QGIS to use it.</source>
      <translation>Daha yeni bir highspy kuruldu. Kullanmak için QGIS'i yeniden başlatın.</translation>
    </message>
    <message>
      <source>Not installed: {0}.</source>
      <translation>Kurulu değil: {0}.</translation>
    </message>
    <message>
      <source>Installing {0}</source>
      <translation>{0} kuruluyor</translation>
    </message>
    <message>
      <source>{names} could not be installed ({reason}). To do it by hand, download the wheels of pulp 3, highspy and typing_extensions for Python {python} on a machine that is online, unzip them into “{folder}”, and restart QGIS.</source>
      <translation>{names} kurulamadı ({reason}). Elle kurmak için çevrimiçi bir makinede Python {python} için pulp 3, highspy ve typing_extensions wheel dosyalarını indirin, “{folder}” içine açın ve QGIS'i yeniden başlatın.</translation>
    </message>
    <message>
      <source>“{0}” is no field file. Choose field/network.gpkg in a pack's folder.</source>
      <translation>“{0}” bir saha dosyası değil. Paket klasöründeki field/network.gpkg dosyasını seçin.</translation>
    </message>
    <message>
      <source>The result could not be stored in {0}, so it is in EPSG:4326.</source>
      <translation>Sonuç {0} sisteminde saklanamadı, bu yüzden EPSG:4326 sistemindedir.</translation>
    </message>
    <message>
      <source>“{0}” is not a FiberPlan result. Choose a GeoPackage that FiberPlan wrote.</source>
      <translation>“{0}” bir FiberPlan sonucu değil. FiberPlan'ın yazdığı bir GeoPackage seçin.</translation>
    </message>
    <message>
      <source>“{0}” was written by a newer FiberPlan (format {1}). Update the plugin.</source>
      <translation>“{0}” daha yeni bir FiberPlan ile yazılmış (biçim {1}). Eklentiyi güncelleyin.</translation>
    </message>
    <message>
      <source>“{0}” holds no complete design. Choose the result of a solve.</source>
      <translation>“{0}” tam bir tasarım içermiyor. Bir çözümün sonucunu seçin.</translation>
    </message>
    <message>
      <source>“{0}” cannot be read: {1}</source>
      <translation>“{0}” okunamıyor: {1}</translation>
    </message>
    <message>
      <source>layer “{0}” does not fit its CRS</source>
      <translation>“{0}” katmanı KRS'sine uymuyor</translation>
    </message>
    <message>
      <source>“{0}” holds degrees under a projected CRS, as FiberPlan 1.1.0 could write them. It was read in its true place. Run again whatever that release worked out from this file.</source>
      <translation>“{0}”, FiberPlan 1.1.0'ın yazabildiği gibi, izdüşümlü bir KRS altında dereceler içeriyor. Gerçek yerinde okundu. O sürümün bu dosyadan hesapladığı her şeyi yeniden çalıştırın.</translation>
    </message>
    <message>
      <source>“{0}” cannot be read ({1}), so it is not overwritten. Choose a new file.</source>
      <translation>“{0}” okunamıyor ({1}); bu yüzden üzerine yazılmaz. Yeni bir dosya seçin.</translation>
    </message>
    <message>
      <source>fields that were added</source>
      <translation>eklenen alanlar</translation>
    </message>
    <message>
      <source>These settings are given at their usual values, which come before the preset's: {0}. Clear them to take the preset's.</source>
      <translation>Bu ayarlar olağan değerleriyle verilmiş ve ön ayardakilerden önce geliyor: {0}. Ön ayardakileri almak için bunları boşaltın.</translation>
    </message>
    <message>
      <source>“{label}”: {text} can be read in two ways. Leave out thousands separators.</source>
      <translation>“{label}”: {text} iki şekilde okunabilir. Binlik ayracı kullanmayın.</translation>
    </message>
    <message>
      <source>“{chosen}” is not in effect: the preset file “{file}” decides on {names}. Clear “Preset file”, or fill in those settings.</source>
      <translation>“{chosen}” geçerli değil: şunları “{file}” ön ayar dosyası belirliyor: {names}. “Ön ayar dosyası” alanını temizleyin veya bu ayarları doldurun.</translation>
    </message>
    <message>
      <source>“{chosen}” is not in effect: the result that is built on decides on {names}. Fill in those settings to change them.</source>
      <translation>“{chosen}” geçerli değil: şunları üzerine kurulan sonuç belirliyor: {names}. Değiştirmek için bu ayarları doldurun.</translation>
    </message>
    <message>
      <source>“{0}” is null, so it takes its usual value. Give one, or remove the line.</source>
      <translation>“{0}” null olduğu için olağan değerini alır. Bir değer verin veya satırı kaldırın.</translation>
    </message>
    <message>
      <source>Preset “{0}”: {1}</source>
      <translation>“{0}” ön ayarı: {1}</translation>
    </message>
    <message>
      <source>It is no JSON text in UTF-8. Save it in that form, or choose another file.</source>
      <translation>UTF-8 kodlu bir JSON metni değil. Bu biçimde kaydedin veya başka bir dosya seçin.</translation>
    </message>
    <message>
      <source>It is no preset, since its “format_version” is no number. Choose another.</source>
      <translation>“format_version” değeri sayı olmadığından bu bir ön ayar değil. Başka bir dosya seçin.</translation>
    </message>
    <message>
      <source>It is from a newer FiberPlan. Update the plugin.</source>
      <translation>Daha yeni bir FiberPlan'a ait. Eklentiyi güncelleyin.</translation>
    </message>
    <message>
      <source>Its “settings” must hold names with their values, in curly brackets. Correct it, or save the preset again from the panel.</source>
      <translation>“settings” bölümü, süslü parantez içinde adları ve değerlerini içermelidir. Düzeltin veya ön ayarı panelden yeniden kaydedin.</translation>
    </message>
    <message>
      <source>It is no valid JSON at line {0}, column {1}. Check the commas, quotes and brackets there, and write numbers with a decimal point.</source>
      <translation>{0}. satır, {1}. sütunda geçerli JSON değil. Oradaki virgülleri, tırnakları ve parantezleri denetleyin ve sayıları ondalık noktayla yazın.</translation>
    </message>
    <message>
      <source>“{0}” is a setting of another problem. Choose another file.</source>
      <translation>“{0}” başka bir problemin ayarı. Başka bir dosya seçin.</translation>
    </message>
    <message>
      <source>“{0}” is no setting of a preset. Correct or remove it.</source>
      <translation>“{0}” geçerli bir ön ayar parametresi değil. Düzeltin veya kaldırın.</translation>
    </message>
    <message>
      <source>“{0}” is given twice. Keep one of them.</source>
      <translation>“{0}” iki kez verilmiş. Yalnızca birini bırakın.</translation>
    </message>
    <message>
      <source>Route</source>
      <translation>Güzergâh</translation>
    </message>
    <message>
      <source>Built: {0}</source>
      <translation>Kurulu: {0}</translation>
    </message>
    <message>
      <source>New: {0}</source>
      <translation>Yeni: {0}</translation>
    </message>
    <message>
      <source>Year {0}</source>
      <translation>{0}. yıl</translation>
    </message>
    <message>
      <source>{0} or more</source>
      <translation>{0} veya üzeri</translation>
    </message>
    <message>
      <source>Existing chamber</source>
      <translation>Mevcut menhol</translation>
    </message>
    <message>
      <source>planned</source>
      <translation>planlandı</translation>
    </message>
    <message>
      <source>ready</source>
      <translation>hazır</translation>
    </message>
    <message>
      <source>connected</source>
      <translation>bağlı</translation>
    </message>
    <message>
      <source>done</source>
      <translation>tamam</translation>
    </message>
    <message>
      <source>Over 6 dB to spare</source>
      <translation>6 dB'den fazla pay</translation>
    </message>
    <message>
      <source>4 to 6 dB</source>
      <translation>4–6 dB</translation>
    </message>
    <message>
      <source>Under 4 dB</source>
      <translation>4 dB'den az</translation>
    </message>
    <message>
      <source>Built before</source>
      <translation>Önceden kurulu</translation>
    </message>
    <message>
      <source>tested</source>
      <translation>test edildi</translation>
    </message>
    <message>
      <source>New chamber</source>
      <translation>Yeni menhol</translation>
    </message>
    <message>
      <source>Existing pole</source>
      <translation>Mevcut direk</translation>
    </message>
    <message>
      <source>Duct with room</source>
      <translation>Yeri olan kanal</translation>
    </message>
    <message>
      <source>Full duct</source>
      <translation>Dolu kanal</translation>
    </message>
    <message>
      <source>Blocked duct</source>
      <translation>Tıkalı kanal</translation>
    </message>
    <message>
      <source>Pole with room</source>
      <translation>Yeri olan direk</translation>
    </message>
    <message>
      <source>Full pole</source>
      <translation>Dolu direk</translation>
    </message>
    <message>
      <source>Unsafe pole</source>
      <translation>Güvensiz direk</translation>
    </message>
    <message>
      <source>Owner's chamber</source>
      <translation>Altyapı sahibinin menholü</translation>
    </message>
    <message>
      <source>Microduct bundle</source>
      <translation>Mikro kanal demeti</translation>
    </message>
    <message>
      <source>Distribution cable</source>
      <translation>Dağıtım kablosu</translation>
    </message>
    <message>
      <source>Indoor terminal</source>
      <translation>Bina içi terminal</translation>
    </message>
    <message>
      <source>Cabinet's area</source>
      <translation>Kabin bölgesi</translation>
    </message>
    <message>
      <source>Terminal's area</source>
      <translation>Terminal bölgesi</translation>
    </message>
    <message>
      <source>Track or path</source>
      <translation>Toprak yol veya patika</translation>
    </message>
    <message>
      <source>One home</source>
      <translation>Tek hane</translation>
    </message>
    <message>
      <source>Several homes</source>
      <translation>Birden çok hane</translation>
    </message>
    <message>
      <source>Drop through others' property</source>
      <translation>Başkasının mülkünden geçen abone hattı</translation>
    </message>
    <message>
      <source>Carriageway</source>
      <translation>Taşıt yolu</translation>
    </message>
    <message>
      <source>Road</source>
      <translation>Yol</translation>
    </message>
    <message>
      <source>Other barrier</source>
      <translation>Başka engel</translation>
    </message>
    <message>
      <source>Plot</source>
      <translation>Parsel</translation>
    </message>
    <message>
      <source>Broken rule</source>
      <translation>Kural ihlali</translation>
    </message>
    <message>
      <source>Finding</source>
      <translation>Bulgu</translation>
    </message>
    <message>
      <source>Reading far off</source>
      <translation>Çok sapan ölçüm</translation>
    </message>
    <message>
      <source>Not opened</source>
      <translation>Açılmadı</translation>
    </message>
    <message>
      <source>Closed gap</source>
      <translation>Kapatılan boşluk</translation>
    </message>
    <message>
      <source>Loose duct end</source>
      <translation>Boşta kalan kanal ucu</translation>
    </message>
    <message>
      <source>Pole with no span</source>
      <translation>Hattın ulaşmadığı direk</translation>
    </message>
    <message>
      <source>Not joined to the network</source>
      <translation>Ağa bağlı değil</translation>
    </message>
    <message>
      <source>One dig cuts a cabinet off</source>
      <translation>Tek kazı bir kabini koparır</translation>
    </message>
    <message>
      <source>Your serving area</source>
      <translation>Hizmet bölgeniz</translation>
    </message>
    <message>
      <source>Cabinet site</source>
      <translation>Kabin yeri</translation>
    </message>
    <message>
      <source>Side of a street</source>
      <translation>Sokağın bir yanı</translation>
    </message>
    <message>
      <source>Barred street</source>
      <translation>Yasak sokak</translation>
    </message>
    <message>
      <source>Cable of another package</source>
      <translation>Başka bir paketin kablosu</translation>
    </message>
    <message>
      <source>Route of another package</source>
      <translation>Başka bir paketin güzergâhı</translation>
    </message>
    <message>
      <source>Pole of another package</source>
      <translation>Başka paketin direği</translation>
    </message>
    <message>
      <source>Other cabinet</source>
      <translation>Diğer kabin</translation>
    </message>
    <message>
      <source>Other terminal</source>
      <translation>Diğer terminal</translation>
    </message>
    <message>
      <source>Copper in use (generated)</source>
      <translation>Kullanılan bakır (üretilmiş)</translation>
    </message>
    <message>
      <source>Level 1: from the central</source>
      <translation>Kademe 1: santralden</translation>
    </message>
    <message>
      <source>Level 2</source>
      <translation>Kademe 2</translation>
    </message>
    <message>
      <source>Level 3</source>
      <translation>Kademe 3</translation>
    </message>
    <message>
      <source>Level 4 and on</source>
      <translation>Kademe 4 ve sonrası</translation>
    </message>
    <message>
      <source>Direct fiber</source>
      <translation>Doğrudan fiber</translation>
    </message>
    <message>
      <source>Branch closure</source>
      <translation>Branşman ek kutusu</translation>
    </message>
    <message>
      <source>Drop tap</source>
      <translation>Abone çıkışı</translation>
    </message>
    <message>
      <source>Cable, 48 fibers or more</source>
      <translation>Kablo, 48 fiber ve üzeri</translation>
    </message>
    <message>
      <source>Cable, 12 to 47 fibers</source>
      <translation>Kablo, 12–47 fiber</translation>
    </message>
    <message>
      <source>Cable, under 12 fibers</source>
      <translation>Kablo, 12 fiberden az</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>Diğer</translation>
    </message>
    <message>
      <source>Demand point</source>
      <translation>Talep noktası</translation>
    </message>
    <message>
      <source>At a cabinet</source>
      <translation>Kabinde</translation>
    </message>
    <message>
      <source>On copper</source>
      <translation>Bakırda</translation>
    </message>
    <message>
      <source>On a direct fiber</source>
      <translation>Doğrudan fiberde</translation>
    </message>
    <message>
      <source>Premise link</source>
      <translation>Öncelikli düğüm bağlantısı</translation>
    </message>
    <message>
      <source>Cabinet on ring {0}</source>
      <translation>Kabin, halka {0}</translation>
    </message>
    <message>
      <source>Ring {0}</source>
      <translation>Halka {0}</translation>
    </message>
    <message>
      <source>Kept</source>
      <translation>Korunan</translation>
    </message>
    <message>
      <source>Added</source>
      <translation>Eklenen</translation>
    </message>
    <message>
      <source>Removed</source>
      <translation>Kaldırılan</translation>
    </message>
    <message>
      <source>Resized</source>
      <translation>Boyutu değişen</translation>
    </message>
    <message>
      <source>No design</source>
      <translation>Tasarım yok</translation>
    </message>
    <message>
      <source>&amp;Help</source>
      <translation>&amp;Yardım</translation>
    </message>
    <message>
      <source>Manual</source>
      <translation>Kılavuz</translation>
    </message>
    <message>
      <source>Copy</source>
      <translation>Kopyala</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Kapat</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Geri</translation>
    </message>
    <message>
      <source>Problem</source>
      <translation>Problem</translation>
    </message>
    <message>
      <source>Work it out</source>
      <translation>Hesapla</translation>
    </message>
    <message>
      <source>Release</source>
      <translation>Kilidi aç</translation>
    </message>
    <message>
      <source>What is marked in “{0}” is locked.</source>
      <translation>“{0}” içinde işaretli olanlar kilitli.</translation>
    </message>
    <message>
      <source>“{0}” is locked as built. Choose the new homes: a layer, a selection or a planning area. Then solve.</source>
      <translation>“{0}” kurulu olarak kilitli. Yeni haneleri seçin: bir katman, seçim veya planlama bölgesi. Sonra çözün.</translation>
    </message>
    <message>
      <source>Save as preset…</source>
      <translation>Ön ayar olarak kaydet…</translation>
    </message>
    <message>
      <source>Load a preset…</source>
      <translation>Ön ayar yükle…</translation>
    </message>
    <message>
      <source>Save as preset</source>
      <translation>Ön ayar olarak kaydet</translation>
    </message>
    <message>
      <source>Load a preset</source>
      <translation>Ön ayar yükle</translation>
    </message>
    <message>
      <source>Saved as {0}</source>
      <translation>{0} olarak kaydedildi</translation>
    </message>
    <message>
      <source>splitters</source>
      <translation>ayırıcılar</translation>
    </message>
    <message>
      <source>no splitter</source>
      <translation>ayırıcı yok</translation>
    </message>
    <message>
      <source>a tube for each building</source>
      <translation>her binaya bir tüp</translation>
    </message>
    <message>
      <source>With a price list, this table only bars roads. Its factors change no price.</source>
      <translation>Fiyat listesi varken bu tablo yalnızca yolları yasaklar. Katsayıları hiçbir fiyatı değiştirmez.</translation>
    </message>
    <message>
      <source>Its prices are in {0}, but “Currency” says {1}. Nothing is converted.</source>
      <translation>Fiyatları {0} cinsinden, ancak “Para birimi” alanında {1} yazıyor. Hiçbir şey dönüştürülmez.</translation>
    </message>
    <message>
      <source>Get an area</source>
      <translation>Bölge al</translation>
    </message>
    <message>
      <source>Download what the map shows</source>
      <translation>Haritada görünen bölgeyi indir</translation>
    </message>
    <message>
      <source>Download the planning area</source>
      <translation>Planlama bölgesini indir</translation>
    </message>
    <message>
      <source>Read an OpenStreetMap file…</source>
      <translation>OpenStreetMap dosyası oku…</translation>
    </message>
    <message>
      <source>Load the sample</source>
      <translation>Örneği yükle</translation>
    </message>
    <message>
      <source>Overpass server…</source>
      <translation>Overpass sunucusu…</translation>
    </message>
    <message>
      <source>Now click the central on the map.</source>
      <translation>Şimdi haritada santralin konumuna tıklayın.</translation>
    </message>
    <message>
      <source>&amp;Solve</source>
      <translation>Çö&amp;z</translation>
    </message>
    <message>
      <source>Check &amp;data</source>
      <translation>&amp;Veriyi denetle</translation>
    </message>
    <message>
      <source>Save the result elsewhere…</source>
      <translation>Sonucu başka yere kaydet…</translation>
    </message>
    <message>
      <source>Results</source>
      <translation>Sonuçlar</translation>
    </message>
    <message>
      <source>The prices are now those of “{0}”. To bring your list back, click Edit… beside Price list, and then Other prices.</source>
      <translation>Artık “{0}” fiyatları geçerli. Listenizi geri getirmek için Fiyat listesi yanındaki Düzenle… düğmesine, ardından Diğer fiyatlar'a tıklayın.</translation>
    </message>
    <message>
      <source>Edit</source>
      <translation>Düzenle</translation>
    </message>
    <message>
      <source>Save the result</source>
      <translation>Sonucu kaydet</translation>
    </message>
    <message>
      <source>{0}, unfinished edit</source>
      <translation>{0}, bitmemiş düzenleme</translation>
    </message>
    <message>
      <source>{0}, optimised</source>
      <translation>{0}, eniyilenmiş</translation>
    </message>
    <message>
      <source>{0}, edited</source>
      <translation>{0}, düzenlenmiş</translation>
    </message>
    <message>
      <source>Drag a cabinet or a terminal to move it. Drop a home on a terminal, or a terminal on a cabinet, to hand it over. Zoom in to see terminals and homes.</source>
      <translation>Taşımak için bir kabini veya terminali sürükleyin. Devretmek için haneyi terminalin, terminali kabinin üzerine bırakın. Terminalleri ve haneleri görmek için yakınlaşın.</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Geri al</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Yinele</translation>
    </message>
    <message>
      <source>Save as a new run</source>
      <translation>Yeni çözüm olarak kaydet</translation>
    </message>
    <message>
      <source>Optimise around my changes</source>
      <translation>Değişikliklerime göre eniyile</translation>
    </message>
    <message>
      <source>Discard</source>
      <translation>At</translation>
    </message>
    <message>
      <source>Discard your changes?</source>
      <translation>Değişiklikleriniz atılsın mı?</translation>
    </message>
    <message>
      <source>Drag</source>
      <translation>Sürükle</translation>
    </message>
    <message>
      <source>Add cabinet</source>
      <translation>Kabin ekle</translation>
    </message>
    <message>
      <source>Click a street. The cabinet takes over the terminals that are nearer to it.</source>
      <translation>Bir sokağı tıklayın. Kabin, kendisine daha yakın terminalleri devralır.</translation>
    </message>
    <message>
      <source>Add terminal</source>
      <translation>Terminal ekle</translation>
    </message>
    <message>
      <source>Click a street. The terminal takes the homes that are nearer to it.</source>
      <translation>Bir sokağı tıklayın. Terminal, kendisine daha yakın haneleri alır.</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Kaldır</translation>
    </message>
    <message>
      <source>Click a cabinet or a terminal. Its neighbours take over as far as they can.</source>
      <translation>Bir kabini veya terminali tıklayın. Komşuları olabildiğince devralır.</translation>
    </message>
    <message>
      <source>Bar street</source>
      <translation>Sokağı yasakla</translation>
    </message>
    <message>
      <source>Click a street to bar it from junction to junction, or to open it again.</source>
      <translation>Kavşaktan kavşağa yasaklamak veya yeniden açmak için bir sokağı tıklayın.</translation>
    </message>
    <message>
      <source>Rules broken: {0}. Click one to go there.</source>
      <translation>İhlal edilen kural: {0}. Gitmek için birini tıklayın.</translation>
    </message>
    <message>
      <source>The design meets every rule.</source>
      <translation>Tasarım tüm kurallara uyuyor.</translation>
    </message>
    <message>
      <source>Editing: {0}</source>
      <translation>Düzenleniyor: {0}</translation>
    </message>
    <message>
      <source>Cost {0} ({1})</source>
      <translation>Maliyet {0} ({1})</translation>
    </message>
    <message>
      <source>An editing layer was removed. Your changes are kept as the run “{0}”. Click “Edit” to go on.</source>
      <translation>Bir düzenleme katmanı kaldırıldı. Değişiklikleriniz “{0}” çözümü olarak saklandı. Devam etmek için “Düzenle”ye tıklayın.</translation>
    </message>
    <message>
      <source>The project holds your edits so far as the run “{0}”.</source>
      <translation>Proje, şimdiye kadarki düzenlemelerinizi “{0}” çözümü olarak saklıyor.</translation>
    </message>
    <message>
      <source>Save or discard these changes first.</source>
      <translation>Önce bu değişiklikleri kaydedin veya atın.</translation>
    </message>
    <message>
      <source>Open a file</source>
      <translation>Dosya aç</translation>
    </message>
    <message>
      <source>Which of its layers?</source>
      <translation>Hangi katmanı?</translation>
    </message>
    <message>
      <source>Selected only ({0})</source>
      <translation>Yalnızca seçilenler ({0})</translation>
    </message>
    <message>
      <source>“{0}” is neither a layer nor a CSV or XLSX table.</source>
      <translation>“{0}” ne bir katman ne de bir CSV veya XLSX tablosu.</translation>
    </message>
    <message>
      <source>Click on map</source>
      <translation>Haritada tıkla</translation>
    </message>
    <message>
      <source>Draw</source>
      <translation>Çiz</translation>
    </message>
    <message>
      <source>Click each corner, and finish with a right click.</source>
      <translation>Her köşeyi tıklayın, sağ tıkla bitirin.</translation>
    </message>
    <message>
      <source>Drawn on the map</source>
      <translation>Haritada çizildi</translation>
    </message>
    <message>
      <source>Edit…</source>
      <translation>Düzenle…</translation>
    </message>
    <message>
      <source>example prices of the preset</source>
      <translation>ön ayarın örnek fiyatları</translation>
    </message>
    <message>
      <source>simple prices</source>
      <translation>basit fiyatlar</translation>
    </message>
    <message>
      <source>example list, {0} items</source>
      <translation>örnek liste, {0} kalem</translation>
    </message>
    <message>
      <source>own list, {0} items</source>
      <translation>kendi listeniz, {0} kalem</translation>
    </message>
    <message>
      <source>saved list, {0} items</source>
      <translation>kayıtlı liste, {0} kalem</translation>
    </message>
    <message>
      <source>{0}; wrong cells: {1}</source>
      <translation>{0}; hatalı hücre: {1}</translation>
    </message>
    <message>
      <source>{0} (preset)</source>
      <translation>{0} (ön ayar)</translation>
    </message>
    <message>
      <source>as the preset says</source>
      <translation>ön ayardaki gibi</translation>
    </message>
    <message>
      <source>Cut</source>
      <translation>Kes</translation>
    </message>
    <message>
      <source>Paste</source>
      <translation>Yapıştır</translation>
    </message>
    <message>
      <source>Clear the cells</source>
      <translation>Hücreleri temizle</translation>
    </message>
    <message>
      <source>Nothing was pasted. {0}</source>
      <translation>Hiçbir şey yapıştırılmadı. {0}</translation>
    </message>
    <message>
      <source>The item's number in your contract. Each item has its own.</source>
      <translation>Kalemin sözleşmenizdeki numarası. Her kalemin kendi numarası vardır.</translation>
    </message>
    <message>
      <source>Your own words, which the bill prints as they are.</source>
      <translation>Keşifte olduğu gibi yazılan kendi sözcükleriniz.</translation>
    </message>
    <message>
      <source>The heading under which the bill lists the item.</source>
      <translation>Kalemin keşifte altında yer aldığı başlık.</translation>
    </message>
    <message>
      <source>The unit that the prices are for, in your own words.</source>
      <translation>Fiyatların geçerli olduğu birim, kendi sözcüklerinizle.</translation>
    </message>
    <message>
      <source>What is counted. Trenches and cables count by the metre, and all else by the piece.</source>
      <translation>Neyin sayıldığı. Kazılar ve kablolar metreyle, diğer her şey adetle sayılır.</translation>
    </message>
    <message>
      <source>Which of those are counted. Put ; between conditions and | between values. Empty: all.</source>
      <translation>Bunlardan hangilerinin sayıldığı. Koşulların arasına ;, değerlerin arasına | koyun. Boş: tümü.</translation>
    </message>
    <message>
      <source>Units for each one counted, such as 2 ducts in a trench, or 0.4 m² a metre. Empty: 1.</source>
      <translation>Sayılan her biri için birim sayısı; örneğin bir kazıda 2 boru veya metre başına 0,4 m². Boş: 1.</translation>
    </message>
    <message>
      <source>The price of the material for one unit.</source>
      <translation>Bir birimin malzeme fiyatı.</translation>
    </message>
    <message>
      <source>The price of the labour for one unit.</source>
      <translation>Bir birimin işçilik fiyatı.</translation>
    </message>
    <message>
      <source>Whether a grant covers the item. Empty: yes.</source>
      <translation>Kalemin hibe kapsamında olup olmadığı. Boş: evet.</translation>
    </message>
    <message>
      <source>Price list: {0}</source>
      <translation>Fiyat listesi: {0}</translation>
    </message>
    <message>
      <source>Paste cells from a spreadsheet at the cursor, or a whole list with its header.</source>
      <translation>Hesap tablosundan hücreleri imlecin yerine ya da bütün bir listeyi başlığıyla yapıştırın.</translation>
    </message>
    <message>
      <source>Next wrong cell</source>
      <translation>Sonraki hatalı hücre</translation>
    </message>
    <message>
      <source>Other prices</source>
      <translation>Diğer fiyatlar</translation>
    </message>
    <message>
      <source>This list equals the simple prices in the settings. Your first edit makes it your own list, which then replaces them.</source>
      <translation>Bu liste ayarlardaki basit fiyatlara eşittir. İlk düzenlemenizle sizin listeniz olur ve onların yerini alır.</translation>
    </message>
    <message>
      <source>Load the example list</source>
      <translation>Örnek listeyi yükle</translation>
    </message>
    <message>
      <source>Go back to the simple prices</source>
      <translation>Basit fiyatlara dön</translation>
    </message>
    <message>
      <source>Import…</source>
      <translation>İçe aktar…</translation>
    </message>
    <message>
      <source>Export…</source>
      <translation>Dışa aktar…</translation>
    </message>
    <message>
      <source>Add row</source>
      <translation>Satır ekle</translation>
    </message>
    <message>
      <source>Delete rows</source>
      <translation>Satırları sil</translation>
    </message>
    <message>
      <source>Move up</source>
      <translation>Yukarı taşı</translation>
    </message>
    <message>
      <source>Move down</source>
      <translation>Aşağı taşı</translation>
    </message>
    <message>
      <source>Go back to the preset's list</source>
      <translation>Ön ayarın listesine dön</translation>
    </message>
    <message>
      <source>Items read: {0}.</source>
      <translation>Okunan kalem: {0}.</translation>
    </message>
    <message>
      <source>Now say in the column “per” what each item counts.</source>
      <translation>Şimdi “per” sütununda her kalemin neyi saydığını belirtin.</translation>
    </message>
    <message>
      <source>This list comes with the preset file, or with the design that is built on. Your first edit makes it your own.</source>
      <translation>Bu liste ön ayar dosyasından veya üzerine kurulan tasarımdan geliyor. İlk düzenlemenizle sizin listeniz olur.</translation>
    </message>
    <message>
      <source>Your own list. It replaces every other price, and is kept with the project.</source>
      <translation>Kendi listeniz. Diğer bütün fiyatların yerini alır ve projeyle birlikte saklanır.</translation>
    </message>
    <message>
      <source>Bring back your list of {0} items ({1}, …)</source>
      <translation>{0} kalemlik listenizi geri getir ({1}, …)</translation>
    </message>
    <message>
      <source>These runs ended after the last save, and are in the project now: {0}.</source>
      <translation>Şu çözümler son kayıttan sonra bitti ve artık projede: {0}.</translation>
    </message>
    <message>
      <source>The project now uses its own copies, in “{0}”, of: {1}.</source>
      <translation>Proje artık “{0}” içindeki kendi kopyalarını kullanıyor: {1}.</translation>
    </message>
    <message>
      <source>it has unsaved edits</source>
      <translation>kaydedilmemiş düzenlemeleri var</translation>
    </message>
    <message>
      <source>“{file}” held degrees under a projected CRS, a fault of FiberPlan 1.1.0. Its shapes are now in their true place, and “{copy}” is the file as it was. Run again whatever that release worked out from it.</source>
      <translation>“{file}”, FiberPlan 1.1.0'ın bir hatası yüzünden izdüşümlü bir KRS altında dereceler içeriyordu. Şekilleri artık gerçek yerinde; “{copy}” dosyanın eski halidir. O sürümün bundan hesapladığı her şeyi yeniden çalıştırın.</translation>
    </message>
    <message>
      <source>“{file}” is drawn in the wrong place, a fault of FiberPlan 1.1.0, and could not be mended: {reason}. Copy it to a folder that can be written to, and open the copy.</source>
      <translation>“{file}”, FiberPlan 1.1.0'ın bir hatası yüzünden yanlış yerde çiziliyor ve onarılamadı: {reason}. Yazılabilir bir klasöre kopyalayın ve kopyayı açın.</translation>
    </message>
    <message>
      <source>Click a line or a heading to select its features on the map.</source>
      <translation>Nesnelerini haritada seçmek için bir satıra veya başlığa tıklayın.</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>Karşılaştır</translation>
    </message>
    <message>
      <source>Pick two runs with Ctrl+click. The older is the base.</source>
      <translation>Ctrl+tık ile iki çözüm seçin. Eski olan temel alınır.</translation>
    </message>
    <message>
      <source>Load settings</source>
      <translation>Ayarları yükle</translation>
    </message>
    <message>
      <source>Takes it off the list and the map. Its file stays.</source>
      <translation>Listeden ve haritadan çıkarır. Dosyası kalır.</translation>
    </message>
    <message>
      <source>Open…</source>
      <translation>Aç…</translation>
    </message>
    <message>
      <source>Import a built network…</source>
      <translation>Kurulu şebekeyi içe aktar…</translation>
    </message>
    <message>
      <source>Switch the plugin “Processing” on, and try again.</source>
      <translation>“Processing” eklentisini etkinleştirip yeniden deneyin.</translation>
    </message>
    <message>
      <source>Open result</source>
      <translation>Sonuç aç</translation>
    </message>
    <message>
      <source>Select a cabinet, a terminal, a splitter or a cable to see all that it serves, or a home to see its path and its loss.</source>
      <translation>Hizmet verdiği her şeyi görmek için bir kabin, terminal, ayırıcı veya kablo; yolunu ve kaybını görmek için bir hane seçin.</translation>
    </message>
    <message>
      <source>Pick on the map</source>
      <translation>Haritadan seç</translation>
    </message>
    <message>
      <source>This part was edited. Re-route the design to inspect it.</source>
      <translation>Bu parça düzenlendi. İncelemek için tasarımın güzergâhını yenileyin.</translation>
    </message>
    <message>
      <source>Drag cabinets and terminals. This run stays as it is.</source>
      <translation>Kabinleri ve terminalleri sürükleyin. Bu çözüm olduğu gibi kalır.</translation>
    </message>
    <message>
      <source>Re-check</source>
      <translation>Yeniden denetle</translation>
    </message>
    <message>
      <source>Re-route</source>
      <translation>Güzergâhı yenile</translation>
    </message>
    <message>
      <source>Add homes</source>
      <translation>Hane ekle</translation>
    </message>
    <message>
      <source>Counts this design as built, and serves more homes from it.</source>
      <translation>Bu tasarımı kurulu sayar ve ondan daha çok haneye hizmet verir.</translation>
    </message>
    <message>
      <source>Export all…</source>
      <translation>Tümünü dışa aktar…</translation>
    </message>
    <message>
      <source>Export one cabinet…</source>
      <translation>Bir kabini dışa aktar…</translation>
    </message>
    <message>
      <source>Read a crew's progress…</source>
      <translation>Ekibin ilerlemesini oku…</translation>
    </message>
    <message>
      <source>Re-route round a crew's marks…</source>
      <translation>Ekibin işaretlerine göre güzergâhı yenile…</translation>
    </message>
    <message>
      <source>Tender</source>
      <translation>İhale</translation>
    </message>
    <message>
      <source>Export tender papers…</source>
      <translation>İhale belgelerini dışa aktar…</translation>
    </message>
    <message>
      <source>Export tender papers with drawings…</source>
      <translation>İhale belgelerini çizimlerle dışa aktar…</translation>
    </message>
    <message>
      <source>Compare bids…</source>
      <translation>Teklifleri karşılaştır…</translation>
    </message>
    <message>
      <source>Drag a cabinet</source>
      <translation>Kabin sürükle</translation>
    </message>
    <message>
      <source>Drop it on another point. That makes a new run, with the cabinet locked.</source>
      <translation>Başka bir noktanın üzerine bırakın. Kabini kilitli yeni bir çözüm oluşur.</translation>
    </message>
    <message>
      <source>Folder for the field pack</source>
      <translation>Saha paketi klasörü</translation>
    </message>
    <message>
      <source>Folder for the tender papers</source>
      <translation>İhale belgelerinin klasörü</translation>
    </message>
    <message>
      <source>Build on it</source>
      <translation>Temel al</translation>
    </message>
    <message>
      <source>First solve an FTTH design, or click one under Results.</source>
      <translation>Önce bir FTTH tasarımı çözün veya Sonuçlar'da birini tıklayın.</translation>
    </message>
    <message>
      <source>{0}, re-routed</source>
      <translation>{0}, güzergâhı yenilenmiş</translation>
    </message>
    <message>
      <source>{0}, checked</source>
      <translation>{0}, denetlenmiş</translation>
    </message>
    <message>
      <source>{0}, business case</source>
      <translation>{0}, fizibilite</translation>
    </message>
    <message>
      <source>Far off</source>
      <translation>Sapan</translation>
    </message>
    <message>
      <source>In ducts, m</source>
      <translation>Kanallarda, m</translation>
    </message>
    <message>
      <source>These figures are of the new work alone.</source>
      <translation>Bu rakamlar yalnızca yeni işe aittir.</translation>
    </message>
    <message>
      <source>budget {0:g} dB</source>
      <translation>bütçe {0:g} dB</translation>
    </message>
    <message>
      <source>From “{0}” (base) to “{1}”</source>
      <translation>“{0}” (temel) ile “{1}” arası</translation>
    </message>
    <message>
      <source>No cabinet</source>
      <translation>Kabinsiz</translation>
    </message>
    <message>
      <source>Fiber path, km</source>
      <translation>Fiber yolu, km</translation>
    </message>
    <message>
      <source>Solve, click a run, or open an earlier result.</source>
      <translation>Çözün, bir çözümü tıklayın veya önceki bir sonucu açın.</translation>
    </message>
    <message>
      <source>Selected on the map. {0}</source>
      <translation>Haritada seçildi. {0}</translation>
    </message>
    <message>
      <source>Inspect</source>
      <translation>İncele</translation>
    </message>
    <message>
      <source>file missing</source>
      <translation>dosya yok</translation>
    </message>
    <message>
      <source>stopped</source>
      <translation>durduruldu</translation>
    </message>
    <message>
      <source>optimal</source>
      <translation>en iyi</translation>
    </message>
    <message>
      <source>feasible</source>
      <translation>uygun</translation>
    </message>
    <message>
      <source>rules broken</source>
      <translation>kural ihlali</translation>
    </message>
    <message>
      <source>Runs</source>
      <translation>Çözümler</translation>
    </message>
    <message>
      <source>Click a run to show it, Ctrl+click a second to compare, or double-click to rename.</source>
      <translation>Göstermek için bir çözümü tıklayın, karşılaştırmak için ikincisini Ctrl ile tıklayın, adını değiştirmek için çift tıklayın.</translation>
    </message>
    <message>
      <source>Per home</source>
      <translation>Hane başına</translation>
    </message>
    <message>
      <source>Click a scenario to put it on the map.</source>
      <translation>Haritada göstermek için bir senaryoya tıklayın.</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Dışa aktar</translation>
    </message>
    <message>
      <source>Click the curve to put that design on the map.</source>
      <translation>O tasarımı haritaya koymak için eğriyi tıklayın.</translation>
    </message>
    <message>
      <source>Export report…</source>
      <translation>Raporu dışa aktar…</translation>
    </message>
    <message>
      <source>Export table…</source>
      <translation>Tabloyu dışa aktar…</translation>
    </message>
    <message>
      <source>Change the assumptions</source>
      <translation>Varsayımları değiştir</translation>
    </message>
    <message>
      <source>These are the prices that the design was made with. The panel's list has others.</source>
      <translation>Bunlar tasarımın yapıldığı fiyatlardır. Paneldeki listede başka fiyatlar var.</translation>
    </message>
    <message>
      <source>The panel's price list is not the one that this design was made with. Use the panel's list for your estimate? The design stays as it is.</source>
      <translation>Paneldeki fiyat listesi, bu tasarımın yapıldığı liste değil. Tahmininiz için paneldeki liste kullanılsın mı? Tasarım olduğu gibi kalır.</translation>
    </message>
    <message>
      <source>The panel's price list has wrong cells, so the design's own prices were used.</source>
      <translation>Paneldeki fiyat listesinde hatalı hücreler olduğundan tasarımın kendi fiyatları kullanıldı.</translation>
    </message>
    <message>
      <source>Cancelled. Nothing was written.</source>
      <translation>İptal edildi. Hiçbir şey yazılmadı.</translation>
    </message>
    <message>
      <source>Stop and keep best</source>
      <translation>Durdur, en iyiyi koru</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>İptal</translation>
    </message>
    <message>
      <source>Best cost {cost} · bound {bound} · gap {gap:.2f}%</source>
      <translation>En iyi maliyet {cost} · alt sınır {bound} · fark %{gap:.2f}</translation>
    </message>
    <message>
      <source>Best cost {cost} · no bound yet</source>
      <translation>En iyi maliyet {cost} · henüz sınır yok</translation>
    </message>
  </context>
</TS>