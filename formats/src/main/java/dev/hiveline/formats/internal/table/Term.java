package dev.hiveline.formats.internal.table;

import dev.hiveline.formats.internal.text.Words;
import java.util.HashMap;
import java.util.Map;

/** What a header or a row label says, in the languages that planners' sheets most often use. */
enum Term {
    JOB(
            "job jobs jobname jobid jobno jobnr jobnumber auftrag auftrage auftragsname tache trabajo lavoro tarefa zlecenie zadanie"),
    /** Names a job if no column does so more plainly. */
    LABEL(
            "name product products productname item itemname order orders ordername workorder productionorder wo batch batchname lot sku "
                    + "part partname recipe task article produkt artikel bezeichnung charge produit commande ordre of nom "
                    + "producto pedido orden lote nombre prodotto ordine lotto nome produto ordem naam opdracht nazwa"),
    MACHINE(
            "machine machines machinename machineid machineno machinenumber station stations workstation workcenter workcentre resource "
                    + "equipment maschine maschinen anlage arbeitsplatz poste maquina macchina maszyna"),
    /** The place of an operation in its route; or its machine, if no column names that. */
    STEP(
            "step steps stepno stepnumber stage stages operation operations operationno op opno opseq process seq sequence position pos "
                    + "schritt vorgang arbeitsgang etape etapa paso fase operacion"),
    DURATION(
            "duration durations time processingtime processtime proctime runtime cycletime setup setuptime changeover changeovertime "
                    + "dauer zeit bearbeitungszeit rustzeit duree temps duracion tiempo durata tempo duracao duur tijd czas"),
    READY(
            "ready readyat readytime readydate readyfrom release releasedat releasetime releasedate earliest earlieststart available "
                    + "availableat availablefrom arrival arrivaltime notbefore bereit bereitab freigabe verfugbarab fruhesterstart disponible disponibilite"),
    DUE(
            "due dueat duetime duedate dueby deadline deliverydate shipby shipdate neededby needby fallig falligkeit falligam termin "
                    + "liefertermin echeance datelimite vencimiento fechalimite fechadeentrega scadenza prazo"),
    WEIGHT("weight weights jobweight priorityweight importance gewicht gewichtung poids peso"),
    FAMILY(
            "family families jobfamily productfamily setupfamily setupgroup setupclass changeovergroup familie produktfamilie rustgruppe "
                    + "famille familia famiglia rodzina"),
    BLOCKING("blocking blockingrule blockingrules rule rules ruletonext blockierung blocage bloqueo blocco"),
    FREE_AT("freeat freefrom machinefree machinefreeat machinesfreeat busyuntil freiab librea"),
    PREVIOUS_FAMILY("previousfamily lastfamily vorherigefamilie"),
    UNIT("unit units einheit unite unidad"),
    FROM("from fromfamily familyfrom fromjob fromproduct previous before von de da van desde"),
    TO("to tofamily familyto tojob toproduct next after nach zu a vers naar hasta para"),
    TOTAL(
            "total totals sum sums subtotal grandtotal totaltime totalduration summe gesamt gesamtzeit gesamtsumme gesamtergebnis insgesamt "
                    + "zwischensumme somme totaux soustotal totalgeneral suma totale somma soma totaal razem summa average avg mean mittelwert "
                    + "durchschnitt moyenne promedio σ итого всего 合計 合计"),
    /** A figure about a job that is not a duration. */
    OTHER(
            "quantity qty amount count pcs pieces size volume length width height price cost costs value revenue margin "
                    + "priority prio rank customer client notes note comment comments remark remarks description status date day week year shift "
                    + "index idx row line id code ref reference number no nr num po temperature temp "
                    + "menge anzahl stuck stuckzahl kunde preis kosten prioritat bemerkung notiz nummer auftragsnummer auftragsnr artikelnummer artikelnr datum kw "
                    + "quantite qte prix priorite remarque numero cantidad cliente precio prioridad notas quantita prezzo quantidade aantal klant ilosc"),
    NONE("");

    private static final Map<String, Term> BY_KEY = new HashMap<>();

    static {
        for (Term term : values()) {
            for (String key : term.keys.split(" ", -1)) {
                BY_KEY.put(key, term);
            }
        }
    }

    private final String keys;

    Term(String keys) {
        this.keys = keys;
    }

    /** The term that the whole text is, in any case and with any punctuation. */
    static Term of(String text) {
        return text.length() > 40 ? NONE : BY_KEY.getOrDefault(Words.key(text), NONE);
    }

    /** Whether a row with this label says something about the machines, and so is not a job. */
    boolean describesLine() {
        return this == BLOCKING || this == FREE_AT || this == PREVIOUS_FAMILY || this == UNIT;
    }

    boolean namesRows() {
        return this == JOB || this == LABEL || this == MACHINE || this == STEP;
    }
}
