package dia.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses reports as a reader would. */
class BrowserTest {
    @TempDir
    Path folder;

    @Test
    void thePageDrawsTheRightValuesAndItsControlsWork() throws IOException, InterruptedException {
        assertThat(Browser.read(new MadeUpSeries(12, 4).reportIn(folder), """
                see('broken', [...document.images].filter(image => !image.naturalWidth).length);
                see('title', document.querySelector('h1').textContent === '<u>"\\'&<' + '/script>');
                see('drawn', [...document.querySelectorAll('.plot.time, .plot.condition')].map(plot => draw(plot).points.length));
                const [form, plot, phase] = find('s0').querySelectorAll('form, .plot');
                see('magnitude', draw(plot).points[2].y.toFixed(3));
                choose(form, 'view', 'difference');
                see('flux', draw(plot).points[2].y.toFixed(0) + '+-' + draw(plot).points[2].error.toFixed(0));
                press(plot, 0.45, 0.85);
                see('zoomed', draw(plot).points.length);
                choose(form, 'period', 0.8);
                see('phase', draw(phase).points.at(-1).x.toFixed(3));
                see('unflagged', shown());
                choose(controls, 'flagged', true);
                see('all', shown());
                choose(controls, 'find', 'S3');
                see('found', shown());
                document.images[0].click();
                see('blinked', document.images[0].src === document.images[1].src);
                """))
                .containsExactly(
                        "broken=0",
                        "title=true",
                        "drawn=0,11,11,11,11,11",
                        "magnitude=14.846",
                        "flux=2524+-40",
                        "zoomed=4",
                        "phase=0.375",
                        "unflagged=3",
                        "all=4",
                        "found=1",
                        "blinked=true");
    }

    @Test
    void aSupernovaATransitAndAPeriodicStarEachGetTheirView() throws IOException, InterruptedException {
        assertThat(Browser.read(new MadeUpCampaign(4, 48, 8).reportIn(folder), """
                const [form, plot] = find('SN').querySelectorAll('form, .plot');
                see('leads', plot.getBoundingClientRect().top < 500 && draw(plot).height > 350);
                see('views', ['SN', 'host', 'star7'].map(name => find(name).querySelector('form').view.value));
                const limits = () => draw(plot).points.filter(point => point.limit && !point.faint);
                see('limits', [...new Set(limits().map(point => point.y.toFixed(2)))]);
                see('last', draw(plot).points.at(-1).y.toFixed(1));
                see('closed', (draw(plot).xs[1] - draw(plot).xs[0]).toFixed(1));
                choose(form, 'bin', 'Infinity');
                see('nightly', limits().map(point => point.y.toFixed(2)));
                form.querySelector('.legend input').click();
                see('inB', draw(plot).points.filter(point => !point.faint).length);
                choose(controls, 'axis', 'time');
                see('open', (draw(plot).xs[1] - draw(plot).xs[0]).toFixed(1));

                const transit = draw(find('host').querySelector('.plot')).points.filter(point => Math.abs(point.x - 0.22) < 0.04);
                see('depth', (1 - median(transit.map(point => point.y))).toFixed(2));

                find('star6').querySelector('form').enlarge.click();
                const [own, , phase, power] = find('star6').querySelectorAll('form, .plot');
                choose(own, 'view', 'magnitude');
                const brightest = () => draw(phase).points.reduce((a, b) => b.y < a.y ? b : a).x;
                see('maximum', Math.abs(brightest() - Math.round(brightest())) < 0.1);
                own.double.click();
                see('doubled', own.period.value);
                press(power, Math.log10(0.61));
                see('picked', Number(own.period.value).toFixed(5));
                see('first', shown());
                document.querySelector('#periodic .more').click();
                see('more', shown());
                see('transparency', [...new Set(draw(document.querySelectorAll('.plot.condition')[1]).points.map(point => point.y))]);
                """))
                .containsExactly(
                        "leads=true",
                        "views=own,normalised,normalised",
                        // Five times the error of 50, and binned, of the reference's 30 with a 24th of the rest's
                        // variance.
                        "limits=19.01,18.01",
                        "last=14.6",
                        "closed=1.1",
                        "nightly=19.52,19.52,18.52,18.52",
                        "inB=4",
                        "open=9.5",
                        "depth=0.02",
                        "maximum=true",
                        "doubled=1.22",
                        "picked=0.61000",
                        "first=8",
                        "more=10",
                        "transparency=1,0.8");
    }

    /** A mosaic's source is on few of its frames. */
    @Test
    void aCurveWithLongGapsKeepsItsFrames() throws IOException, InterruptedException {
        MadeUpSeries sparse = new MadeUpSeries(400, 1) {
            @Override
            public List<Curve> curves(List<Integer> entries) {
                Curve curve = new Curve(400);
                for (int frame : new int[] {62, 126, 127, 254, 399}) {
                    Curve.Value flux = new Curve.Value(frame, 1);
                    curve.set(frame, new Curve.Point(flux, 1, Curve.Value.UNKNOWN, Curve.Value.UNKNOWN, 25, false));
                }
                return List.of(curve);
            }
        };
        assertThat(Browser.read(sparse.reportIn(folder), """
                see('rows', document.querySelector('.curve').source.curves()[0].rows.map(row => row.order - row.difference.flux.toFixed(0)));
                """)).containsExactly("rows=1,1,1,1,1");
    }
}
