<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="es" sourcelanguage="en">
  <context>
    <name>DatumWorkbench</name>
    <message>
      <source>Adjust a network</source>
      <translation>Compensar una red</translation>
    </message>
    <message>
      <source>Adjusts one campaign by least squares, in 1, 2 or 3 dimensions.
Points: id, x, y, z and role (fixed, datum or new). With no fixed point the network is free. Baselines: from, to, dx, dy, dz, and cxx to czz or sigma. Distances: from, to, distance, sigma. Height differences: from, to, dh, sigma. All are in metres.
Give the epoch and save the campaign to compare it with others.</source>
      <translation>Compensa una campaña por mínimos cuadrados, en 1, 2 o 3 dimensiones.
Puntos: id, x, y, z y role (fixed, datum o new). Sin puntos fijos, la red es libre. Líneas base: from, to, dx, dy, dz, y de cxx a czz o sigma. Distancias: from, to, distance, sigma. Desniveles: from, to, dh, sigma. Todo va en metros.
Indique la época y guarde la campaña para compararla con otras.</translation>
    </message>
    <message>
      <source>Epoch</source>
      <translation>Época</translation>
    </message>
    <message>
      <source>Take the fixed points as datum points</source>
      <translation>Tomar los puntos fijos como puntos del datum</translation>
    </message>
    <message>
      <source>Datum points or blocks, in place of the roles</source>
      <translation>Puntos o bloques del datum, en lugar de los roles</translation>
    </message>
    <message>
      <source>Campaign</source>
      <translation>Campaña</translation>
    </message>
    <message>
      <source>Degrees of freedom</source>
      <translation>Grados de libertad</translation>
    </message>
    <message>
      <source>Apply transformation to layer</source>
      <translation>Aplicar una transformación a una capa</translation>
    </message>
    <message>
      <source>Applies a fit, or any other transformation, to a vector layer, forward or back.
The layer may be in any map or geographic CRS on the datum where it starts, and the target CRS any on the datum where it ends. Another datum is refused.
The log and the result's metadata say what was done.</source>
      <translation>Aplica un ajuste, o cualquier otra transformación, a una capa vectorial, en sentido directo o inverso.
La capa puede estar en cualquier SRC proyectado o geográfico del datum de partida, y el SRC de destino puede ser cualquiera del datum de llegada. Otro datum se rechaza.
El registro y los metadatos del resultado dicen qué se hizo.</translation>
    </message>
    <message>
      <source>Layer</source>
      <translation>Capa</translation>
    </message>
    <message>
      <source>Transformed</source>
      <translation>Transformada</translation>
    </message>
    <message>
      <source>Residual map</source>
      <translation>Mapa de residuos</translation>
    </message>
    <message>
      <source>RMS of the check points</source>
      <translation>RMS de los puntos de verificación</translation>
    </message>
    <message>
      <source>Accuracy (m)</source>
      <translation>Exactitud (m)</translation>
    </message>
    <message>
      <source>Applicable map scale</source>
      <translation>Escala aplicable</translation>
    </message>
    <message>
      <source>Scale at which the largest check error is 0.3 mm</source>
      <translation>Escala a la que el mayor error de verificación mide 0.3 mm</translation>
    </message>
    <message>
      <source>QGIS wrote this table itself, and its values were not checked.</source>
      <translation>QGIS escribió esta tabla por sí mismo, y sus valores no se comprobaron.</translation>
    </message>
    <message>
      <source>Cancelled. Nothing was written.</source>
      <translation>Cancelado. No se escribió nada.</translation>
    </message>
    <message>
      <source>Check transformation on control points</source>
      <translation>Verificar una transformación con puntos de control</translation>
    </message>
    <message>
      <source>Gives the residuals of a transformation that exists, or of typed parameters such as tx=-60.31 ty=245.935 tz=31.008 rx=-12.324 ry=-3.755 rz=7.37 s=0.447 (metres, arc seconds, ppm), whose rotation convention you must state.
With neither, it ranks all the routes between the two datums, beside a fit and beside what QGIS does unasked, and draws the best.</source>
      <translation>Da los residuos de una transformación existente, o de parámetros escritos como tx=-60.31 ty=245.935 tz=31.008 rx=-12.324 ry=-3.755 rz=7.37 s=0.447 (metros, segundos de arco, ppm), cuya convención de rotación debe indicar.
Sin una ni otros, ordena todas las rutas entre los dos datums, junto a un ajuste y a lo que QGIS hace por defecto, y dibuja la mejor.</translation>
    </message>
    <message>
      <source>Or typed parameters</source>
      <translation>O parámetros escritos</translation>
    </message>
    <message>
      <source>Code of the best operation</source>
      <translation>Código de la mejor operación</translation>
    </message>
    <message>
      <source>Arrow exaggeration (0: automatic)</source>
      <translation>Exageración de las flechas (0: automática)</translation>
    </message>
    <message>
      <source>Significance level</source>
      <translation>Nivel de significación</translation>
    </message>
    <message>
      <source>Rotation convention of typed parameters</source>
      <translation>Convención de rotación de los parámetros escritos</translation>
    </message>
    <message>
      <source>Folder of grids</source>
      <translation>Carpeta de mallas</translation>
    </message>
    <message>
      <source>Z values</source>
      <translation>Valores Z</translation>
    </message>
    <message>
      <source>Compare campaigns</source>
      <translation>Comparar campañas</translation>
    </message>
    <message>
      <source>Gives the velocities of a network's points, tests them, and draws them with their ellipses.
A campaign is a file saved by Adjust a network, a SINEX solution, or a table with id, x, y, z, sigma and date.
With no datum points, the congruent ones are searched. The defect is what the campaigns' datums may differ by: by default 7 for GNSS in space, and 0 for tables of coordinates.</source>
      <translation>Da las velocidades de los puntos de una red, las somete a pruebas estadísticas y las dibuja con sus elipses.
Una campaña es un archivo guardado por Compensar una red, una solución SINEX o una tabla con id, x, y, z, sigma y date.
Sin puntos del datum, se buscan los congruentes. El defecto es aquello en lo que pueden diferir los datums de las campañas: si no se indica, 7 para GNSS en el espacio y 0 para tablas de coordenadas.</translation>
    </message>
    <message>
      <source>Where another group of points or another defect gives another verdict, the log says so first, and shows both. A flat GNSS network gets the defect 3 where a free tilt would change the verdict, and too few points show that tilt.</source>
      <translation>Si otro grupo de puntos u otro defecto da otro veredicto, el registro lo dice primero y muestra ambos. Una red GNSS llana recibe el defecto 3 si una inclinación libre cambiaría el veredicto y muy pocos puntos muestran esa inclinación.</translation>
    </message>
    <message>
      <source>Campaigns</source>
      <translation>Campañas</translation>
    </message>
    <message>
      <source>Datum defect</source>
      <translation>Defecto de datum</translation>
    </message>
    <message>
      <source>Datum points or blocks</source>
      <translation>Puntos o bloques del datum</translation>
    </message>
    <message>
      <source>CRS of tables</source>
      <translation>SRC de las tablas</translation>
    </message>
    <message>
      <source>Epochs of the campaigns that have none</source>
      <translation>Épocas de las campañas que no la tienen</translation>
    </message>
    <message>
      <source>Only the campaigns at these epochs</source>
      <translation>Solo las campañas de estas épocas</translation>
    </message>
    <message>
      <source>The significance level is each point's</source>
      <translation>El nivel de significación es el de cada punto</translation>
    </message>
    <message>
      <source>Do not scale the sigmas by σ₀</source>
      <translation>No escalar las sigmas por σ₀</translation>
    </message>
    <message>
      <source>Points that moved</source>
      <translation>Puntos que se movieron</translation>
    </message>
    <message>
      <source>Number of other readings</source>
      <translation>Número de otras interpretaciones</translation>
    </message>
    <message>
      <source>Global statistic</source>
      <translation>Estadístico global</translation>
    </message>
    <message>
      <source>Critical value</source>
      <translation>Valor crítico</translation>
    </message>
    <message>
      <source>Control points come from a table file (id, src_x, src_y, dst_x, dst_y, and optionally sigma and role), from one layer with the target coordinates in fields, or from two point layers joined by id. Fields with those names are found without being chosen. Columns zone, frame and epoch bring points into one of each. With no CRS, the numbers are plain metres.
For a pair that EPSG has no code for, such as ITRF2008 and UTM zone 17S, choose WGS 84 / UTM zone 17S as the target CRS and ITRF2008 as the target frame.</source>
      <translation>Los puntos de control proceden de un archivo de tabla (id, src_x, src_y, dst_x, dst_y y, si se desea, sigma y role), de una capa con las coordenadas de destino en campos, o de dos capas de puntos unidas por id. Los campos con esos nombres se encuentran sin elegirlos. Las columnas zone, frame y epoch llevan los puntos a una sola zona, marco y época. Sin SRC, los números son simples metros.
Para un par sin código EPSG, como ITRF2008 y la zona UTM 17S, elija WGS 84 / UTM zone 17S como SRC de destino e ITRF2008 como marco de destino.</translation>
    </message>
    <message>
      <source>Id field</source>
      <translation>Campo de id</translation>
    </message>
    <message>
      <source>Target x field</source>
      <translation>Campo x de destino</translation>
    </message>
    <message>
      <source>Target y field</source>
      <translation>Campo y de destino</translation>
    </message>
    <message>
      <source>Source x field, in place of the geometry</source>
      <translation>Campo x de origen, en lugar de la geometría</translation>
    </message>
    <message>
      <source>Source y field, in place of the geometry</source>
      <translation>Campo y de origen, en lugar de la geometría</translation>
    </message>
    <message>
      <source>Sigma field (m)</source>
      <translation>Campo de sigma (m)</translation>
    </message>
    <message>
      <source>Role field (fit, check or off)</source>
      <translation>Campo de rol (fit, check u off)</translation>
    </message>
    <message>
      <source>Control point layer</source>
      <translation>Capa de puntos de control</translation>
    </message>
    <message>
      <source>Or a target layer, joined by id</source>
      <translation>O una capa de destino, unida por id</translation>
    </message>
    <message>
      <source>Id field of the target layer</source>
      <translation>Campo de id de la capa de destino</translation>
    </message>
    <message>
      <source>Tables (*.csv *.txt *.tsv *.points *.xlsx *.ods);;All files (*)</source>
      <translation>Tablas (*.csv *.txt *.tsv *.points *.xlsx *.ods);;Todos los archivos (*)</translation>
    </message>
    <message>
      <source>Or a table file</source>
      <translation>O un archivo de tabla</translation>
    </message>
    <message>
      <source>Sheet of the file</source>
      <translation>Hoja del archivo</translation>
    </message>
    <message>
      <source>Columns of the file</source>
      <translation>Columnas del archivo</translation>
    </message>
    <message>
      <source>Encoding of the file</source>
      <translation>Codificación del archivo</translation>
    </message>
    <message>
      <source>Decimal mark</source>
      <translation>Separador decimal</translation>
    </message>
    <message>
      <source>Source CRS</source>
      <translation>SRC de origen</translation>
    </message>
    <message>
      <source>Target CRS</source>
      <translation>SRC de destino</translation>
    </message>
    <message>
      <source>Target frame</source>
      <translation>Marco de destino</translation>
    </message>
    <message>
      <source>Bring the targets to this epoch</source>
      <translation>Llevar los destinos a esta época</translation>
    </message>
    <message>
      <source>With a plate or a velocity model file</source>
      <translation>Con una placa o un archivo de modelo de velocidades</translation>
    </message>
    <message>
      <source>Frame of the velocities</source>
      <translation>Marco de las velocidades</translation>
    </message>
    <message>
      <source>Ignore the rates (for comparison only)</source>
      <translation>Ignorar las tasas (solo para comparar)</translation>
    </message>
    <message>
      <source>Design a network</source>
      <translation>Diseñar una red</translation>
    </message>
    <message>
      <source>Shows what a network could detect before it is measured: the expected test statistic, its power, and each point's smallest detectable movement.
Points: id, x, y and perhaps z, role and block. Observations: from, to. A precision without a table plans that observation between every pair of points.
The movement is in the points' columns ve, vn and vu, or is typed in m/yr and rad/yr, as in II: vn=0.002 rotation=-1e-6.</source>
      <translation>Muestra lo que una red podría detectar antes de medirla: el estadístico de prueba esperado, su potencia y el mínimo movimiento detectable de cada punto.
Puntos: id, x, y, y opcionalmente z, role y block. Observaciones: from, to. Una precisión sin tabla prevé esa observación entre todos los pares de puntos.
El movimiento está en las columnas ve, vn y vu de los puntos, o se escribe en m/año y rad/año, como en II: vn=0.002 rotation=-1e-6.</translation>
    </message>
    <message>
      <source>Postulated movement</source>
      <translation>Movimiento supuesto</translation>
    </message>
    <message>
      <source>Years between the campaigns</source>
      <translation>Años entre las campañas</translation>
    </message>
    <message>
      <source>Datums to compare, as in A,B,C; D,E,F</source>
      <translation>Datums que comparar, como en A,B,C; D,E,F</translation>
    </message>
    <message>
      <source>Expected statistic</source>
      <translation>Estadístico esperado</translation>
    </message>
    <message>
      <source>Power</source>
      <translation>Potencia</translation>
    </message>
    <message>
      <source>Export transformation</source>
      <translation>Exportar una transformación</translation>
    </message>
    <message>
      <source>Writes a transformation as a PROJ pipeline, a WKT2 operation, an NTv2 or GeoTIFF grid, or a tinshift file. The log has lines to paste for cct, ogr2ogr, gdalwarp and PostGIS.
A grid gets the spacing that meets the tolerance, over the area of a fit's points or the extent that you give.</source>
      <translation>Escribe una transformación como pipeline de PROJ, operación WKT2, malla NTv2 o GeoTIFF, o archivo tinshift. El registro trae líneas para pegar en cct, ogr2ogr, gdalwarp y PostGIS.
La malla recibe el espaciado que cumple la tolerancia, sobre el área de los puntos de un ajuste o la extensión que usted indique.</translation>
    </message>
    <message>
      <source>Format</source>
      <translation>Formato</translation>
    </message>
    <message>
      <source>Tolerance of a grid (m)</source>
      <translation>Tolerancia de la malla (m)</translation>
    </message>
    <message>
      <source>West, south, east, north (°)</source>
      <translation>Oeste, sur, este, norte (°)</translation>
    </message>
    <message>
      <source>Export</source>
      <translation>Exportación</translation>
    </message>
    <message>
      <source>PROJ pipeline</source>
      <translation>Pipeline de PROJ</translation>
    </message>
    <message>
      <source>Largest error (m)</source>
      <translation>Error máximo (m)</translation>
    </message>
    <message>
      <source>Fit transformation to control points</source>
      <translation>Ajustar una transformación a puntos de control</translation>
    </message>
    <message>
      <source>Fits a transformation by weighted least squares, flags suspected blunders, saves it as JSON, and draws its residuals in a styled GeoPackage.
The model 'compare' ranks all that apply by cross-validation, and keeps the simplest that is as good as the best. A distortion interpolates what the model leaves.
A share of check points, such as 0.3, is held out of the fit and gives its accuracy and map scale. With none, they come from cross-validation.</source>
      <translation>Ajusta una transformación por mínimos cuadrados ponderados, señala posibles errores groseros, la guarda como JSON y dibuja sus residuos en un GeoPackage con estilos.
El modelo 'compare' ordena por validación cruzada todos los aplicables, y conserva el más simple que sea tan bueno como el mejor. Una distorsión interpola lo que deja el modelo.
Una proporción de puntos de verificación, como 0.3, queda fuera del ajuste y da su exactitud y su escala de mapa. Sin ellos, estas proceden de la validación cruzada.</translation>
    </message>
    <message>
      <source>Model</source>
      <translation>Modelo</translation>
    </message>
    <message>
      <source>Distortion</source>
      <translation>Distorsión</translation>
    </message>
    <message>
      <source>Share of check points</source>
      <translation>Proporción de puntos de verificación</translation>
    </message>
    <message>
      <source>Seed of the draw</source>
      <translation>Semilla del sorteo</translation>
    </message>
    <message>
      <source>Robust: no weight for points that disagree</source>
      <translation>Robusto: sin peso para los puntos discordantes</translation>
    </message>
    <message>
      <source>3D models: leave out the heights</source>
      <translation>Modelos 3D: omitir las alturas</translation>
    </message>
    <message>
      <source>Fit</source>
      <translation>Ajuste</translation>
    </message>
    <message>
      <source>Suspect points</source>
      <translation>Puntos sospechosos</translation>
    </message>
    <message>
      <source>The best route that covers the data is taken, and the log names it with its accuracy. 'Via' makes it use an EPSG operation, one of your transformations, a file or typed parameters.
Give frames by name, such as ITRF2020, ETRF2000, NAD83(2011) or SIRGAS 2000, where the CRSs do not say enough. With no target CRS, the target frame is ETRF2000.
The epoch is when the coordinates were measured: a decimal year (2026.5) or a date (2026-07-02). Left empty, it is the layer's coordinate epoch. A year of error moves the result by about 2.5 cm in Europe.
A target epoch, or a SIRGAS frame, needs velocities: 'own' for the layer's fields (vx, vy, vz or ve, vn, vu), 'auto' for the plate under the data, a plate (ITRF2020-PMM:SOAM), an Euler pole (pole:LAT,LON,RATE in degrees and degrees per million years), the path of a VEMOS file, a PROJ velocity GeoTIFF or a PROJ deformation model, or a layer of stations to interpolate.</source>
      <translation>Se toma la mejor ruta que cubre los datos, y el registro la nombra con su exactitud. 'Vía' la obliga a usar una operación de EPSG, una de sus transformaciones, un archivo o parámetros escritos.
Indique los marcos por su nombre, como ITRF2020, ETRF2000, NAD83(2011) o SIRGAS 2000, cuando los SRC no basten. Sin SRC de destino, el marco de destino es ETRF2000.
La época es el momento en que se midieron las coordenadas: un año decimal (2026.5) o una fecha (2026-07-02). Si queda vacía, es la época de las coordenadas de la capa. Un año de error desplaza el resultado unos 2.5 cm en Europa.
Una época de destino, o un marco SIRGAS, requiere velocidades: 'own' para los campos de la capa (vx, vy, vz o ve, vn, vu), 'auto' para la placa bajo los datos, una placa (ITRF2020-PMM:SOAM), un polo de Euler (pole:LAT,LON,TASA en grados y grados por millón de años), la ruta de un archivo VEMOS, de un GeoTIFF de velocidades de PROJ o de un modelo de deformación de PROJ, o una capa de estaciones para interpolar.</translation>
    </message>
    <message>
      <source>Heights are 'ellipsoidal', a vertical CRS such as EGM96 or EPSG:5773, or the path of a geoid. Give them where the CRSs do not. The geoid that EPSG names must be installed, unless you give your own.</source>
      <translation>Las alturas son 'ellipsoidal', un SRC vertical como EGM96 o EPSG:5773, o la ruta de un geoide. Indíquelas cuando los SRC no lo hagan. El geoide que nombra EPSG debe estar instalado, salvo que indique el suyo.</translation>
    </message>
    <message>
      <source>An earthquake is a table or layer of offsets (de, dn, du) with its date. It is applied to data that passes that date on its way to the target epoch. Give several as FILE@DATE;FILE@DATE. Post-seismic models are the IERS's, for its own stations.</source>
      <translation>Un sismo es una tabla o capa de desplazamientos (de, dn, du) con su fecha. Se aplica a los datos que cruzan esa fecha camino de la época de destino. Indique varios como ARCHIVO@FECHA;ARCHIVO@FECHA. Los modelos postsísmicos son los del IERS, para sus propias estaciones.</translation>
    </message>
    <message>
      <source>Source frame</source>
      <translation>Marco de origen</translation>
    </message>
    <message>
      <source>Epoch (year or date)</source>
      <translation>Época (año o fecha)</translation>
    </message>
    <message>
      <source>Via: an EPSG code, a name, a file or parameters</source>
      <translation>Vía: un código EPSG, un nombre, un archivo o parámetros</translation>
    </message>
    <message>
      <source>Target epoch</source>
      <translation>Época de destino</translation>
    </message>
    <message>
      <source>Velocities: own, auto, a plate, a pole or a file</source>
      <translation>Velocidades: own, auto, una placa, un polo o un archivo</translation>
    </message>
    <message>
      <source>Or a layer of station velocities</source>
      <translation>O una capa de velocidades de estaciones</translation>
    </message>
    <message>
      <source>Heights of the data</source>
      <translation>Alturas de los datos</translation>
    </message>
    <message>
      <source>Heights of the result</source>
      <translation>Alturas del resultado</translation>
    </message>
    <message>
      <source>Your own geoid</source>
      <translation>Su propio geoide</translation>
    </message>
    <message>
      <source>Earthquake: a file of offsets</source>
      <translation>Sismo: un archivo de desplazamientos</translation>
    </message>
    <message>
      <source>Or a layer of offsets</source>
      <translation>O una capa de desplazamientos</translation>
    </message>
    <message>
      <source>Date of the earthquake</source>
      <translation>Fecha del sismo</translation>
    </message>
    <message>
      <source>Unit of the offsets</source>
      <translation>Unidad de los desplazamientos</translation>
    </message>
    <message>
      <source>Post-seismic models of stations</source>
      <translation>Modelos postsísmicos de estaciones</translation>
    </message>
    <message>
      <source>The earthquake has a date, but no offsets. Give their file or layer.</source>
      <translation>El sismo tiene fecha, pero no desplazamientos. Indique su archivo o su capa.</translation>
    </message>
    <message>
      <source>Velocity fields, as ve=East,vn=North</source>
      <translation>Campos de velocidad, como ve=Este,vn=Norte</translation>
    </message>
    <message>
      <source>Unit of the velocities</source>
      <translation>Unidad de las velocidades</translation>
    </message>
    <message>
      <source>Load station file</source>
      <translation>Cargar un archivo de estaciones</translation>
    </message>
    <message>
      <source>Loads SINEX, SSC, Bernese or SIRGAS CRD, or GLOBK .vel as a point layer with its frame, epoch, velocities and sigmas.
Of a station's several solutions, the one valid at the given epoch is taken, or else the latest. Positions stay at the file's epoch: transform the layer to move them. Post-seismic models are applied then.
Give the frame if the file names none, as most SINEX and GLOBK files do not.</source>
      <translation>Carga SINEX, SSC, CRD de Bernese o SIRGAS, o .vel de GLOBK como capa de puntos con su marco, época, velocidades y sigmas.
De las varias soluciones de una estación se toma la válida en la época indicada o, si no, la más reciente. Las posiciones quedan en la época del archivo: transforme la capa para trasladarlas. Los modelos postsísmicos se aplican entonces.
Indique el marco si el archivo no lo nombra, como ocurre con la mayoría de los archivos SINEX y GLOBK.</translation>
    </message>
    <message>
      <source>It also loads the GNSS results of CSRS-PPP, OPUS, RTKLIB and NGL.</source>
      <translation>También carga los resultados GNSS de CSRS-PPP, OPUS, RTKLIB y NGL.</translation>
    </message>
    <message>
      <source>Station file</source>
      <translation>Archivo de estaciones</translation>
    </message>
    <message>
      <source>Solutions valid at (year or date)</source>
      <translation>Soluciones válidas en (año o fecha)</translation>
    </message>
    <message>
      <source>Frame, if the file names none</source>
      <translation>Marco, si el archivo no lo nombra</translation>
    </message>
    <message>
      <source>Bernese VEL file</source>
      <translation>Archivo VEL de Bernese</translation>
    </message>
    <message>
      <source>Stations</source>
      <translation>Estaciones</translation>
    </message>
    <message>
      <source>More map layers: {names}</source>
      <translation>Más capas del mapa: {names}</translation>
    </message>
    <message>
      <source>Author of the report</source>
      <translation>Autor del informe</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>Informe</translation>
    </message>
    <message>
      <source>Table of points</source>
      <translation>Tabla de puntos</translation>
    </message>
    <message>
      <source>Their CRS</source>
      <translation>Su SRC</translation>
    </message>
    <message>
      <source>{kind}: precision, such as 3 mm + 0.5 ppm</source>
      <translation>{kind}: precisión, como 3 mm + 0.5 ppm</translation>
    </message>
    <message>
      <source>Correlation between a baseline's components</source>
      <translation>Correlación entre las componentes de una línea base</translation>
    </message>
    <message>
      <source>Dimensions</source>
      <translation>Dimensiones</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>Mapa</translation>
    </message>
    <message>
      <source>Plate rotation from velocities</source>
      <translation>Rotación de placa a partir de velocidades</translation>
    </message>
    <message>
      <source>Estimates a rigid plate's rotation and Euler pole, with their standard errors, from the horizontal velocities of its stations, and draws what it leaves unexplained.
The fields are vx, vy, vz or ve, vn. Sigmas (svx… or sve, svn) weight them. Select only stations on the stable part of the plate.
The pole is in the velocities' frame, and can serve as a source of velocities.</source>
      <translation>Estima la rotación y el polo de Euler de una placa rígida, con sus errores estándar, a partir de las velocidades horizontales de sus estaciones, y dibuja lo que queda sin explicar.
Los campos son vx, vy, vz o ve, vn. Las sigmas (svx… o sve, svn) los ponderan. Seleccione solo estaciones de la parte estable de la placa.
El polo está en el marco de las velocidades y puede servir como fuente de velocidades.</translation>
    </message>
    <message>
      <source>Residual velocities</source>
      <translation>Velocidades residuales</translation>
    </message>
    <message>
      <source>Euler pole</source>
      <translation>Polo de Euler</translation>
    </message>
    <message>
      <source>/yr</source>
      <translation>/año</translation>
    </message>
    <message>
      <source>Shift map</source>
      <translation>Mapa de desplazamientos</translation>
    </message>
    <message>
      <source>Draws how far a transformation moves each place, as arrows on a grid over a layer's extent. Give a saved transformation, or else a target CRS or frame.</source>
      <translation>Dibuja cuánto desplaza una transformación cada lugar, con flechas en una malla sobre la extensión de una capa. Indique una transformación guardada, o bien un SRC o un marco de destino.</translation>
    </message>
    <message>
      <source>Arrows along the longer side</source>
      <translation>Flechas en el lado más largo</translation>
    </message>
    <message>
      <source>Leave out the mean shift</source>
      <translation>Descontar el desplazamiento medio</translation>
    </message>
    <message>
      <source>Strain rates from velocities</source>
      <translation>Tasas de deformación a partir de velocidades</translation>
    </message>
    <message>
      <source>Estimates the translation, rotation and strain rates of all the points, of each block, and of each Delaunay triangle, and draws them as strain crosses.
The fields are ve, vn or vx, vy, vz. Sigmas (sve, svn) weight them. The work is done on the ellipsoid, so a layer may span several UTM zones.
Extension and anticlockwise rotation are positive.</source>
      <translation>Estima las tasas de traslación, rotación y deformación de todos los puntos, de cada bloque y de cada triángulo de Delaunay, y las dibuja como cruces de deformación.
Los campos son ve, vn o vx, vy, vz. Las sigmas (sve, svn) los ponderan. El cálculo se hace sobre el elipsoide, así que una capa puede abarcar varias zonas UTM.
La extensión y la rotación antihoraria son positivas.</translation>
    </message>
    <message>
      <source>Block field</source>
      <translation>Campo de bloque</translation>
    </message>
    <message>
      <source>Strain of each triangle</source>
      <translation>Deformación de cada triángulo</translation>
    </message>
    <message>
      <source>Relative to these points or blocks</source>
      <translation>Respecto a estos puntos o bloques</translation>
    </message>
    <message>
      <source>All twelve rates, in space</source>
      <translation>Las doce tasas, en el espacio</translation>
    </message>
    <message>
      <source>The velocities are along the grid's axes</source>
      <translation>Las velocidades siguen los ejes de la cuadrícula</translation>
    </message>
    <message>
      <source>Rotation (rad/yr)</source>
      <translation>Rotación (rad/año)</translation>
    </message>
    <message>
      <source>Transform layer in place</source>
      <translation>Transformar la capa en su sitio</translation>
    </message>
    <message>
      <source>Transforms an open layer in its edit buffer, with a transformation or, with none given, the best route. Nothing is saved until you save the edits, and one Undo takes it all back.</source>
      <translation>Transforma una capa abierta en su sesión de edición, con una transformación o, si no se da ninguna, con la mejor ruta. Nada se guarda hasta que guarde los cambios, y un solo Deshacer lo revierte todo.</translation>
    </message>
    <message>
      <source>Selected features only</source>
      <translation>Solo objetos seleccionados</translation>
    </message>
    <message>
      <source>The edits would be lost with this run. Add the layer to the project first.</source>
      <translation>Los cambios se perderían con esta ejecución. Añada antes la capa al proyecto.</translation>
    </message>
    <message>
      <source>Transform layer to another CRS, frame or epoch</source>
      <translation>Transformar capa a otro SRC, marco o época</translation>
    </message>
    <message>
      <source>Takes a vector layer to any CRS or frame, by changes of frame, EPSG's operations and installed grids, and can move it to another epoch.</source>
      <translation>Lleva una capa vectorial a cualquier SRC o marco, mediante cambios de marco, operaciones de EPSG y mallas instaladas, y puede trasladarla a otra época.</translation>
    </message>
    <message>
      <source>An epoch field gives each feature its own epoch.
With no target CRS, the result keeps the layer's projection on the target frame.
Z is transformed where the CRS says that it is geocentric or an ellipsoidal height, and otherwise kept. 'transform' and 'keep' override that.
The log and the result's metadata say what was done.</source>
      <translation>Un campo de época da a cada objeto su propia época.
Sin SRC de destino, el resultado conserva la proyección de la capa en el marco de destino.
Z se transforma si el SRC dice que es geocéntrica o una altura elipsoidal; si no, se conserva. 'transform' y 'keep' imponen una u otra cosa.
El registro y los metadatos del resultado dicen qué se hizo.</translation>
    </message>
    <message>
      <source>Epoch field</source>
      <translation>Campo de época</translation>
    </message>
    <message>
      <source>Add the model's velocities as fields</source>
      <translation>Añadir las velocidades del modelo como campos</translation>
    </message>
    <message>
      <source>Transform several layers</source>
      <translation>Transformar varias capas</translation>
    </message>
    <message>
      <source>Transforms several vector layers, or all those of a GeoPackage, into one GeoPackage, with a transformation or, with none given, the best route. Tables without geometry are copied. If one layer cannot be transformed, nothing is written.</source>
      <translation>Transforma varias capas vectoriales, o todas las de un GeoPackage, a un solo GeoPackage, con una transformación o, si no se da ninguna, con la mejor ruta. Las tablas sin geometría se copian. Si una capa no se puede transformar, no se escribe nada.</translation>
    </message>
    <message>
      <source>Layers</source>
      <translation>Capas</translation>
    </message>
    <message>
      <source>Or all the layers of a GeoPackage</source>
      <translation>O todas las capas de un GeoPackage</translation>
    </message>
    <message>
      <source>Add to the output's layers, if it exists</source>
      <translation>Añadir a las capas de la salida, si existe</translation>
    </message>
    <message>
      <source>Choose some vector layers, or a GeoPackage that has some.</source>
      <translation>Elija capas vectoriales, o un GeoPackage que las tenga.</translation>
    </message>
    <message>
      <source>Transform raster</source>
      <translation>Transformar un ráster</translation>
    </message>
    <message>
      <source>Warps a georeferenced raster with a transformation or, with none given, the best route. Every pixel is placed exactly. Bands, data type, no-data and colour table are kept. So are the values, unless you have them transformed as heights.</source>
      <translation>Reproyecta un ráster georreferenciado con una transformación o, si no se indica ninguna, con la mejor ruta. Cada píxel se sitúa con exactitud. Se conservan las bandas, el tipo de datos, el valor sin datos y la tabla de colores. También los valores, salvo que pida transformarlos como alturas.</translation>
    </message>
    <message>
      <source>Raster</source>
      <translation>Ráster</translation>
    </message>
    <message>
      <source>Resampling</source>
      <translation>Remuestreo</translation>
    </message>
    <message>
      <source>The values are heights: transform them too</source>
      <translation>Los valores son alturas: transformarlos también</translation>
    </message>
    <message>
      <source>Transform table or GNSS file</source>
      <translation>Transformar tabla o archivo GNSS</translation>
    </message>
    <message>
      <source>Takes the points of a text table, a workbook, a GNSS result or a station file to another CRS, frame or epoch, and writes them as a table with its other columns.
Give a target CRS or frame for the best route, or a transformation to apply. Leave the CRS, the source frame and the epoch empty where the file states them.
The notation 'input' keeps the file's separator, decimal mark, encoding and angles. 'plain' writes commas, decimal points and decimal degrees.
The log says which columns were taken as what, and what was done.</source>
      <translation>Lleva los puntos de una tabla de texto, un libro de cálculo, un resultado GNSS o un archivo de estaciones a otro SRC, marco o época, y los escribe como tabla con sus demás columnas.
Indique un SRC o marco de destino para la mejor ruta, o una transformación que aplicar. Deje vacíos el SRC, el marco de origen y la época si el archivo los declara.
La notación 'input' conserva el separador, el signo decimal, la codificación y los ángulos del archivo. 'plain' escribe comas, puntos decimales y grados decimales.
El registro dice cómo se tomó cada columna y qué se hizo.</translation>
    </message>
    <message>
      <source>File of points</source>
      <translation>Archivo de puntos</translation>
    </message>
    <message>
      <source>Notation</source>
      <translation>Notación</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>Puntos</translation>
    </message>
    <message>
      <source>A transformation is given, so {names} would not be used. Give only one.</source>
      <translation>Se ha indicado una transformación, así que no se usaría {names}. Indique solo una cosa.</translation>
    </message>
    <message>
      <source>A transformation is one of your named ones, an EPSG operation such as EPSG:3990, typed parameters such as tx=-60.3 ty=245.9 tz=31.0 or a +towgs84, or a file: a saved fit, a PROJ pipeline, an NTv2 or GeoTIFF grid, or a tinshift file.</source>
      <translation>Una transformación es una de las guardadas con nombre, una operación de EPSG como EPSG:3990, parámetros escritos como tx=-60.3 ty=245.9 tz=31.0 o un +towgs84, o un archivo: un ajuste guardado, un pipeline de PROJ, una malla NTv2 o GeoTIFF, o un archivo tinshift.</translation>
    </message>
    <message>
      <source>Transformation: a name, an EPSG code or parameters</source>
      <translation>Transformación: un nombre, un código EPSG o parámetros</translation>
    </message>
    <message>
      <source>Or from a file</source>
      <translation>O desde un archivo</translation>
    </message>
    <message>
      <source>Backwards, target to source</source>
      <translation>Inversa, de destino a origen</translation>
    </message>
    <message>
      <source>Epoch of the data, if the transformation depends on it</source>
      <translation>Época de los datos, si la transformación depende de ella</translation>
    </message>
    <message>
      <source>Give the transformation either by name or as a file.</source>
      <translation>Indique la transformación por su nombre o como archivo, de una sola forma.</translation>
    </message>
    <message>
      <source>A transformation and 'Via' are both given. Give only one.</source>
      <translation>Se han indicado una transformación y 'Vía'. Indique solo una.</translation>
    </message>
    <message>
      <source>For a change of frame, exchange the two frames in place of going backwards.</source>
      <translation>Para un cambio de marco, intercambie los dos marcos en lugar de usar el sentido inverso.</translation>
    </message>
    <message>
      <source>Give '{name}' as finite numbers, in an array of the shape {wanted}.</source>
      <translation>Indique '{name}' con números finitos, en un array de forma {wanted}.</translation>
    </message>
    <message>
      <source>'{name}' has the shape {shape}. Give it as {wanted}, with a row for each point.</source>
      <translation>'{name}' tiene la forma {shape}. Indíquelo como {wanted}, con una fila por punto.</translation>
    </message>
    <message>
      <source>The epoch is missing. Give the time at which the coordinates were measured, as a decimal year (2026.5) or a date (2026-07-02).</source>
      <translation>Falta la época. Indique cuándo se midieron las coordenadas, como año decimal (2026.5) o fecha (2026-07-02).</translation>
    </message>
    <message>
      <source>The epoch {value} is not between {earliest} and {latest}. Write a decimal year (2026.5) or a date (2026-07-02).</source>
      <translation>La época {value} no está entre {earliest} y {latest}. Escriba un año decimal (2026.5) o una fecha (2026-07-02).</translation>
    </message>
    <message>
      <source>The epoch '{text}' is neither a year nor a date. Write a decimal year (2026.5) or a date (2026-07-02).</source>
      <translation>La época '{text}' no es un año ni una fecha. Escriba un año decimal (2026.5) o una fecha (2026-07-02).</translation>
    </message>
    <message>
      <source>In the date {text}, day and month could be either way round. Write it as year-month-day, such as 2026-07-02.</source>
      <translation>En la fecha {text}, el día y el mes podrían confundirse. Escríbala como año-mes-día, por ejemplo 2026-07-02.</translation>
    </message>
    <message>
      <source>In the date {text}, day and year could be either way round. Write the year with four digits.</source>
      <translation>En la fecha {text}, el día y el año podrían confundirse. Escriba el año con cuatro cifras.</translation>
    </message>
    <message>
      <source>Point {number}</source>
      <translation>Punto {number}</translation>
    </message>
    <message>
      <source>{first}, the first of {count}: {problem}</source>
      <translation>{first}, primer caso de {count}: {problem}</translation>
    </message>
    <message>
      <source>{names} and {count} more</source>
      <translation>{names} y {count} más</translation>
    </message>
    <message>
      <source>point {id}</source>
      <translation>n.º {id}</translation>
    </message>
    <message>
      <source>This job needs scipy, which this Python lacks. Install it (the package python3-scipy, or: python -m pip install scipy) and start again.</source>
      <translation>Esta tarea necesita scipy, que falta en este Python. Instálelo (el paquete python3-scipy, o: python -m pip install scipy) y vuelva a empezar.</translation>
    </message>
    <message>
      <source>{path} is larger than {limit} MB, the limit for a table. Split it, or load it in QGIS and transform the layer.</source>
      <translation>{path} supera {limit} MB, el límite para una tabla. Divídalo, o cárguelo en QGIS y transforme la capa.</translation>
    </message>
    <message>
      <source>{path} has more than {limit} million cells, the limit for a table. Split it, or remove columns.</source>
      <translation>{path} tiene más de {limit} millones de celdas, el límite para una tabla. Divídalo, o quite columnas.</translation>
    </message>
    <message>
      <source>{path}, line {line} is longer than {limit} characters, the limit. Check that this is the right file, with one row on each line.</source>
      <translation>{path}: la línea {line} supera el límite de {limit} caracteres. Compruebe que es el archivo correcto, con una fila en cada línea.</translation>
    </message>
    <message>
      <source>{path} cannot be read: {reason}. Check its name and folder.</source>
      <translation>No se puede leer {path}: {reason}. Compruebe su nombre y su carpeta.</translation>
    </message>
    <message>
      <source>Check the room on the disk.</source>
      <translation>Compruebe el espacio en el disco.</translation>
    </message>
    <message>
      <source>Choose a disk that has room for so large a file.</source>
      <translation>Elija un disco que admita un archivo tan grande.</translation>
    </message>
    <message>
      <source>Choose a folder that exists.</source>
      <translation>Elija una carpeta que exista.</translation>
    </message>
    <message>
      <source>Choose a folder that you may write in.</source>
      <translation>Elija una carpeta en la que pueda escribir.</translation>
    </message>
    <message>
      <source>Close it in other programs, or choose another name.</source>
      <translation>Ciérrelo en otros programas, o elija otro nombre.</translation>
    </message>
    <message>
      <source>Choose another name or format.</source>
      <translation>Elija otro nombre u otro formato.</translation>
    </message>
    <message>
      <source>Choose another name.</source>
      <translation>Elija otro nombre.</translation>
    </message>
    <message>
      <source>{path} cannot be written: {reason}.</source>
      <translation>No se puede escribir {path}: {reason}.</translation>
    </message>
    <message>
      <source>{path} is an input, and inputs are never changed. Choose another name for the output.</source>
      <translation>{path} es una entrada, y las entradas nunca se modifican. Elija otro nombre para la salida.</translation>
    </message>
    <message>
      <source>{path} is not a whole {format} file. Choose a JSON file that Datum Workbench saved.</source>
      <translation>{path} no es un archivo {format} completo. Elija un archivo JSON guardado por Datum Workbench.</translation>
    </message>
    <message>
      <source>{path} is {format} version {version}, and this Datum Workbench reads up to version {known}. Update it.</source>
      <translation>{path} es {format} versión {version}, y este Datum Workbench lee hasta la versión {known}. Actualícelo.</translation>
    </message>
    <message>
      <source>{path} is damaged ({reason}). Save it again from its source.</source>
      <translation>{path} está dañado ({reason}). Vuelva a guardarlo desde su fuente.</translation>
    </message>
    <message>
      <source>The folder {path} cannot be made: {reason}. Set DATUM_WORKBENCH_HOME to one that can.</source>
      <translation>No se puede crear la carpeta {path}: {reason}. Asigne a DATUM_WORKBENCH_HOME una que se pueda crear.</translation>
    </message>
    <message>
      <source>Give the extent as west, south, east and north, in degrees.</source>
      <translation>Indique la extensión como oeste, sur, este y norte, en grados.</translation>
    </message>
    <message>
      <source>the export</source>
      <translation>la exportación</translation>
    </message>
    <message>
      <source>WKT2 coordinate operation</source>
      <translation>Operación de coordenadas WKT2</translation>
    </message>
    <message>
      <source>NTv2 grid</source>
      <translation>Malla NTv2</translation>
    </message>
    <message>
      <source>PROJ GeoTIFF grid</source>
      <translation>Malla GeoTIFF de PROJ</translation>
    </message>
    <message>
      <source>PROJ tinshift file</source>
      <translation>Archivo tinshift de PROJ</translation>
    </message>
    <message>
      <source>The format '{name}' is not known. Use one of: {names}.</source>
      <translation>El formato '{name}' no se conoce. Use uno de estos: {names}.</translation>
    </message>
    <message>
      <source>A {format} needs both CRSs. Fit again with them, or export a PROJ pipeline or tinshift file.</source>
      <translation>El formato «{format}» necesita ambos SRC. Repita el ajuste con ellos, o exporte un pipeline de PROJ o un archivo tinshift.</translation>
    </message>
    <message>
      <source>It reads its TIN from {path}: keep that file.</source>
      <translation>Lee su TIN de {path}: conserve ese archivo.</translation>
    </message>
    <message>
      <source>The file holds only the distortion, as the model is not linear on the map. Use it through the pipeline.</source>
      <translation>El archivo solo contiene la distorsión, pues el modelo no es lineal en el mapa. Úselo mediante el pipeline.</translation>
    </message>
    <message>
      <source>It needs each point's epoch as a fourth coordinate, and is wrong by up to metres without. For software that gives none, export it for one epoch.</source>
      <translation>Necesita la época de cada punto como cuarta coordenada, y sin ella yerra hasta metros. Para programas que no la dan, expórtela para una sola época.</translation>
    </message>
    <message>
      <source>PROJ reproduces it, both ways, to {error}.</source>
      <translation>PROJ la reproduce, en ambos sentidos, con un margen de {error}.</translation>
    </message>
    <message>
      <source>For older software, {text} agrees to {error}, with the target taken as WGS 84.</source>
      <translation>Para programas antiguos, {text} concuerda con un margen de {error}, tomando el destino como WGS 84.</translation>
    </message>
    <message>
      <source>It reads these files, which must stay: {paths}.</source>
      <translation>Lee estos archivos, que deben conservarse: {paths}.</translation>
    </message>
    <message>
      <source>A grid needs a file to be written to (-o) and, unless it is of a fit, an extent (--extent).</source>
      <translation>Una malla necesita un archivo de salida (-o) y, salvo que sea de un ajuste, una extensión (--extent).</translation>
    </message>
    <message>
      <source>{columns} × {rows} nodes, {spacing:g}″ apart, from {box.west:.4f}° to {box.east:.4f}° and {box.south:.4f}° to {box.north:.4f}°. The largest error found is {error}, for a tolerance of {tolerance}.</source>
      <translation>{columns} × {rows} nodos, cada {spacing:g}″, de {box.west:.4f}° a {box.east:.4f}° y de {box.south:.4f}° a {box.north:.4f}°. El mayor error hallado es {error}, para una tolerancia de {tolerance}.</translation>
    </message>
    <message>
      <source>The grid is horizontal, and holds at the heights of the control points. Between them that adds an error of {size} (RMS). A PROJ pipeline can transform heights.</source>
      <translation>La malla es horizontal, y vale a las alturas de los puntos de control. Entre ellos, eso añade un error de {size} (RMS). Un pipeline de PROJ puede transformar alturas.</translation>
    </message>
    <message>
      <source>The grid is horizontal, and leaves the geoid out. A PROJ pipeline can apply it.</source>
      <translation>La malla es horizontal, y no incluye el geoide. Un pipeline de PROJ puede aplicarlo.</translation>
    </message>
    <message>
      <source>The grid is horizontal, and holds for height 0. A PROJ pipeline can transform heights.</source>
      <translation>La malla es horizontal y vale para la altura 0. Un pipeline de PROJ puede transformar alturas.</translation>
    </message>
    <message>
      <source>The fit works in space, and PROJ runs it at the mean height of the control points, {height:.0f} m. That adds an error of {size} (RMS).</source>
      <translation>El ajuste trabaja en el espacio, y PROJ lo aplica a la altura media de los puntos de control, {height:.0f} m. Eso añade un error de {size} (RMS).</translation>
    </message>
    <message>
      <source>It needs each point's ellipsoidal height. Other software takes data without heights at 0, which puts it {size} off: for such data, keep Z in the export, or export a grid.</source>
      <translation>Necesita la altura elipsoidal de cada punto. Otros programas toman a altura 0 los datos sin alturas, lo que los desplaza {size}: para esos datos, conserve Z en la exportación, o exporte una malla.</translation>
    </message>
    <message>
      <source>The tolerance of a grid is in metres, and at least 0.0001.</source>
      <translation>La tolerancia de una malla va en metros, y es como mínimo 0.0001.</translation>
    </message>
    <message>
      <source>The shifts exceed 10 km, which is no change of datum. Check the CRSs, or export a PROJ pipeline.</source>
      <translation>Los desplazamientos superan 10 km, lo que no es un cambio de datum. Compruebe los SRC, o exporte un pipeline de PROJ.</translation>
    </message>
    <message>
      <source>A grid of {limit} million nodes, the limit, still misses by {error}. Allow a larger tolerance or a smaller extent, or export a TIN as tinshift.</source>
      <translation>Una malla de {limit} millones de nodos, el límite, aún tiene un error de {error}. Admita una tolerancia mayor o una extensión menor, o exporte un TIN como tinshift.</translation>
    </message>
    <message>
      <source>Only a fit with a TIN distortion makes a tinshift file. Export a PROJ pipeline or a grid.</source>
      <translation>Solo un ajuste con distorsión TIN produce un archivo tinshift. Exporte un pipeline de PROJ o una malla.</translation>
    </message>
    <message>
      <source>TIN</source>
      <translation>TIN</translation>
    </message>
    <message>
      <source>The accuracy is not known, since the fit cannot do without one of its points. Add points, or choose a simpler model.</source>
      <translation>La exactitud no se conoce, porque el ajuste no puede prescindir de uno de sus puntos. Añada puntos, o elija un modelo más simple.</translation>
    </message>
    <message>
      <source>Accuracy {rms}: the RMS error by cross-validation of {count} points.</source>
      <translation>Exactitud {rms}: el error RMS por validación cruzada de {count} puntos.</translation>
    </message>
    <message>
      <source>Accuracy {rms}: the error at the only check point.</source>
      <translation>Exactitud {rms}: el error en el único punto de verificación.</translation>
    </message>
    <message>
      <source>Accuracy {rms}: the RMS error at {count} check points.</source>
      <translation>Exactitud {rms}: el error RMS en {count} puntos de verificación.</translation>
    </message>
    <message>
      <source>With 95 % confidence it lies between {low} and {high}.</source>
      <translation>Con un 95 % de confianza, está entre {low} y {high}.</translation>
    </message>
    <message>
      <source>That is without one suspect point. With it, it is {rms}.</source>
      <translation>Eso es sin un punto sospechoso. Con él, es de {rms}.</translation>
    </message>
    <message>
      <source>That is without {count} suspect points. With them it is {rms}.</source>
      <translation>Eso es sin {count} puntos sospechosos. Con ellos, es de {rms}.</translation>
    </message>
    <message>
      <source>Data without heights takes them from the control points. Its accuracy is {rms}, for maps at 1:{scale} or smaller.</source>
      <translation>Los datos sin alturas las toman de los puntos de control. Su exactitud es de {rms}, para mapas a 1:{scale} o menor.</translation>
    </message>
    <message>
      <source>Applicable map scale: use 1:{safe} or smaller. It allows for the errors that so few points may have missed.</source>
      <translation>Escala de mapa aplicable: use 1:{safe} o menor. Tiene en cuenta los errores que tan pocos puntos pueden no haber mostrado.</translation>
    </message>
    <message>
      <source>Applicable map scale 1:{exact} (largest error / 0.3 mm): use 1:{safe} or smaller.</source>
      <translation>Escala aplicable 1:{exact} (error máximo / 0.3 mm): use 1:{safe} o menor.</translation>
    </message>
    <message>
      <source>{name} does not join these two CRSs here. Choose another model.</source>
      <translation>{name} no une aquí estos dos SRC. Elija otro modelo.</translation>
    </message>
    <message>
      <source>What QGIS does unasked</source>
      <translation>Lo que QGIS hace por defecto</translation>
    </message>
    <message>
      <source>Every point is switched off. Switch some on.</source>
      <translation>Todos los puntos están desactivados. Active algunos.</translation>
    </message>
    <message>
      <source>Transformation</source>
      <translation>Transformación</translation>
    </message>
    <message>
      <source>Typed parameters</source>
      <translation>Parámetros escritos</translation>
    </message>
    <message>
      <source>The other rotation convention fits far better: {convention} gives an RMS of {better:.3f} m, against {stated:.3f} m. Check what the source of the parameters uses.</source>
      <translation>La otra convención de rotación concuerda mucho mejor: {convention} da un RMS de {better:.3f} m, frente a {stated:.3f} m. Compruebe cuál usa la fuente de los parámetros.</translation>
    </message>
    <message>
      <source>EPSG's operations are found by their datums. Give the source and the target CRS.</source>
      <translation>Las operaciones de EPSG se buscan por sus datums. Indique el SRC de origen y el de destino.</translation>
    </message>
    <message>
      <source>Made for another area.</source>
      <translation>Hecha para otra área.</translation>
    </message>
    <message>
      <source>EPSG has no operation for these two datums.</source>
      <translation>EPSG no tiene ninguna operación entre estos dos datums.</translation>
    </message>
    <message>
      <source>A transformation and parameters are both given. Give only one.</source>
      <translation>Se indicaron una transformación y parámetros. Indique solo una de las dos cosas.</translation>
    </message>
    <message>
      <source>Your fit: {model}</source>
      <translation>Su ajuste: {model}</translation>
    </message>
    <message>
      <source>By leave-one-out errors.</source>
      <translation>Por validación cruzada.</translation>
    </message>
    <message>
      <source>Nothing: a ballpark guess.</source>
      <translation>Nada: una aproximación burda.</translation>
    </message>
    <message>
      <source>Fitted</source>
      <translation>Ajuste</translation>
    </message>
    <message>
      <source>Check</source>
      <translation>Verificación</translation>
    </message>
    <message>
      <source>Switched off</source>
      <translation>Desactivado</translation>
    </message>
    <message>
      <source>Give as many ids, sources, targets, sigmas and roles as points.</source>
      <translation>Indique tantos ids, orígenes, destinos, sigmas y roles como puntos.</translation>
    </message>
    <message>
      <source>a coordinate is not a finite number. Correct it or remove the point.</source>
      <translation>una coordenada no es un número finito. Corríjala o quite el punto.</translation>
    </message>
    <message>
      <source>'{role}' is no role. Use fit, check or off.</source>
      <translation>'{role}' no es un rol. Use fit, check u off.</translation>
    </message>
    <message>
      <source>the sigma is not a positive number. Give its standard deviation in metres.</source>
      <translation>la sigma no es un número positivo. Indique su desviación estándar en metros.</translation>
    </message>
    <message>
      <source>{table}: the id '{id}' is used more than once, in rows {rows}. Give each point its own id, or remove the duplicate.</source>
      <translation>{table}: el id '{id}' se repite, en las filas {rows}. Dé a cada punto su propio id, o quite el duplicado.</translation>
    </message>
    <message>
      <source>Control points</source>
      <translation>Puntos de control</translation>
    </message>
    <message>
      <source>Give the positions as rows of two or three numbers.</source>
      <translation>Indique las posiciones como filas de dos o tres números.</translation>
    </message>
    <message>
      <source>The headers suggest {crs} as the source CRS. Give it, or the fit is in plain metres.</source>
      <translation>Los encabezados sugieren {crs} como SRC de origen. Indíquelo, o el ajuste será en metros sin SRC.</translation>
    </message>
    <message>
      <source>The headers suggest {crs} as the target CRS. Give it, or the fit is in plain metres.</source>
      <translation>Los encabezados sugieren {crs} como SRC de destino. Indíquelo, o el ajuste será en metros sin SRC.</translation>
    </message>
    <message>
      <source>{first} (ids {first_ids}) and {second} (ids {second_ids}) have no id in common. Choose the id columns that match.</source>
      <translation>{first} (ids {first_ids}) y {second} (ids {second_ids}) no tienen ningún id en común. Elija las columnas de id que coincidan.</translation>
    </message>
    <message>
      <source>Only in {table}, and so left out ({count}): {ids}.</source>
      <translation>Están solo en {table}, y por eso se omiten ({count}): {ids}.</translation>
    </message>
    <message>
      <source>Column {column} of {table} holds degrees, but with no CRS the numbers would be taken as metres. Give their CRS.</source>
      <translation>La columna {column} de {table} contiene grados, pero sin SRC los números se tomarían como metros. Indique su SRC.</translation>
    </message>
    <message>
      <source>The headers suggest {crs}.</source>
      <translation>Los encabezados sugieren {crs}.</translation>
    </message>
    <message>
      <source>{row}: the sigma is not positive. Give its standard deviation in metres.</source>
      <translation>{row}: la sigma no es positiva. Indique su desviación estándar en metros.</translation>
    </message>
    <message>
      <source>thin-plate spline</source>
      <translation>spline de placa delgada</translation>
    </message>
    <message>
      <source>collocation</source>
      <translation>colocación</translation>
    </message>
    <message>
      <source>The distortion '{name}' is not known. Use one of: {names}.</source>
      <translation>La distorsión '{name}' no se conoce. Use una de estas: {names}.</translation>
    </message>
    <message>
      <source>A distortion needs at least 4 fitted points that are not on one line. Add points.</source>
      <translation>Una distorsión necesita al menos 4 puntos de ajuste no alineados. Añada puntos.</translation>
    </message>
    <message>
      <source>the distortion is too steep there to be undone. Look for a blunder nearby.</source>
      <translation>la distorsión es allí demasiado brusca para invertirla. Busque un error grosero cerca.</translation>
    </message>
    <message>
      <source>Distortion by {method}, through {count} points.</source>
      <translation>Distorsión por {method}, con {count} puntos.</translation>
    </message>
    <message>
      <source>A PROJ pipeline cannot hold a distortion by {method}. A grid can: export as NTv2 or GeoTIFF.</source>
      <translation>Un pipeline de PROJ no puede contener una distorsión por {method}. Una malla sí: exporte como NTv2 o GeoTIFF.</translation>
    </message>
    <message>
      <source>A distortion by {method} takes up to {limit} fitted points, and there are {count}. Use the TIN, or fewer points.</source>
      <translation>Una distorsión por {method} admite hasta {limit} puntos de ajuste, y hay {count}. Use el TIN, o menos puntos.</translation>
    </message>
    <message>
      <source>Its covariance is Matérn {smoothness:g} with length {length:.0f} m, signal {signal:.4f} m and noise {noise:.4f} m, tuned by leave-one-out errors.</source>
      <translation>Su covarianza es Matérn {smoothness:g} con longitud {length:.0f} m, señal {signal:.4f} m y ruido {noise:.4f} m, elegidos por validación cruzada.</translation>
    </message>
    <message>
      <source>Some triangles of the TIN turn over, so it has no single way back there. Look for blunders and near twins.</source>
      <translation>Algunos triángulos del TIN se voltean, así que allí no tiene inversa única. Busque errores groseros y puntos casi coincidentes.</translation>
    </message>
    <message>
      <source>A TIN needs a file beside its PROJ pipeline. Export it as tinshift.</source>
      <translation>Un TIN necesita un archivo junto a su pipeline de PROJ. Expórtelo como tinshift.</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>Origen</translation>
    </message>
    <message>
      <source>Target</source>
      <translation>Destino</translation>
    </message>
    <message>
      <source>Give the point an id.</source>
      <translation>Dé un id al punto.</translation>
    </message>
    <message>
      <source>'{text}' is not a number. The value stays as it was.</source>
      <translation>'{text}' no es un número. El valor queda como estaba.</translation>
    </message>
    <message>
      <source>The fitted points do not determine {model}. Add points that are spread over the area, or choose a simpler model.</source>
      <translation>Los puntos de ajuste no determinan el modelo {model}. Añada puntos distribuidos por el área, o elija un modelo más simple.</translation>
    </message>
    <message>
      <source>{model} does not settle on these points. Check that each source is paired with its own target, or choose a simpler model.</source>
      <translation>El modelo {model} no converge con estos puntos. Compruebe que cada origen está emparejado con su destino, o elija un modelo más simple.</translation>
    </message>
    <message>
      <source>The #CRS line of {table} is no CRS that can be used. Give the target CRS.</source>
      <translation>La línea #CRS de {table} no es un SRC que se pueda usar. Indique el SRC de destino.</translation>
    </message>
    <message>
      <source>The target CRS is {crs}, from the #CRS line of {table}.</source>
      <translation>El SRC de destino es {crs}, según la línea #CRS de {table}.</translation>
    </message>
    <message>
      <source>The #CRS line of {table} names {crs}, but the map coordinates do not lie in it, so it is not used. Give the target CRS.</source>
      <translation>La línea #CRS de {table} nombra {crs}, pero las coordenadas de mapa no caen en él, así que no se usa. Indique el SRC de destino.</translation>
    </message>
    <message>
      <source>Your own values for {ids} are kept, though the points are now read in another way. Check that they still hold.</source>
      <translation>Se conservan sus propios valores de {ids}, aunque ahora los puntos se leen de otra manera. Revise que sigan siendo válidos.</translation>
    </message>
    <message>
      <source>The model '{name}' is not known. Use one of: {names}.</source>
      <translation>El modelo '{name}' no se conoce. Use uno de estos: {names}.</translation>
    </message>
    <message>
      <source>{model} needs the two ellipsoids. Give the source and target CRS.</source>
      <translation>{model} necesita los dos elipsoides. Indique el SRC de origen y el de destino.</translation>
    </message>
    <message>
      <source>Polynomial, degree {degree}</source>
      <translation>Polinomio de grado {degree}</translation>
    </message>
    <message>
      <source>2D projective</source>
      <translation>Proyectiva 2D</translation>
    </message>
    <message>
      <source>2D affine</source>
      <translation>Afín 2D</translation>
    </message>
    <message>
      <source>2D Helmert</source>
      <translation>Helmert 2D</translation>
    </message>
    <message>
      <source>2D Molodensky-Badekas</source>
      <translation>Molodensky-Badekas 2D</translation>
    </message>
    <message>
      <source>2D translation</source>
      <translation>Traslación 2D</translation>
    </message>
    <message>
      <source>2D rigid</source>
      <translation>Rígida 2D</translation>
    </message>
    <message>
      <source>3D translation</source>
      <translation>Traslación 3D</translation>
    </message>
    <message>
      <source>3D Helmert (Bursa-Wolf)</source>
      <translation>Helmert 3D (Bursa-Wolf)</translation>
    </message>
    <message>
      <source>3D Molodensky-Badekas</source>
      <translation>Molodensky-Badekas 3D</translation>
    </message>
    <message>
      <source>{table} has points in several zones. Give the CRS to bring them into.</source>
      <translation>{table} tiene puntos en varias zonas. Indique el SRC al que llevarlos.</translation>
    </message>
    <message>
      <source>{row}: '{text}' is no UTM zone. Write its number and hemisphere, such as 17S.</source>
      <translation>{row}: '{text}' no es una zona UTM. Escriba su número y hemisferio, como 17S.</translation>
    </message>
    <message>
      <source>Points in zone {zone} ({count}) were brought into {crs}.</source>
      <translation>Los puntos de la zona {zone} ({count}) se llevaron a {crs}.</translation>
    </message>
    <message>
      <source>To bring the targets of {table} into one frame or epoch, it needs an epoch column, and a target CRS on a frame, such as ITRF2008 / UTM 17S.</source>
      <translation>Para llevar los destinos de {table} a un solo marco o época, hacen falta una columna epoch y un SRC de destino sobre un marco, como ITRF2008 / UTM 17S.</translation>
    </message>
    <message>
      <source>Targets in {frame} ({count}): {steps}</source>
      <translation>Destinos en {frame} ({count}): {steps}</translation>
    </message>
    <message>
      <source>The targets stay at their own epochs, {first} to {last}, and the ground moves by centimetres a year. Give a target epoch and velocities to join them.</source>
      <translation>Los destinos quedan en sus propias épocas, de {first} a {last}, y el terreno se mueve centímetros al año. Indique una época de destino y velocidades para unificarlos.</translation>
    </message>
    <message>
      <source>{row}: column {column} is empty. Fill it in or remove the row.</source>
      <translation>{row}: la columna {column} está vacía. Complétela o quite la fila.</translation>
    </message>
    <message>
      <source>{model}, fitted by least squares to {count} control points.</source>
      <translation>{model}, ajuste por mínimos cuadrados a {count} puntos de control.</translation>
    </message>
    <message>
      <source>{model} needs at least {needed} fitted points, and has {count}. Add points, give more of them the role fit, or choose a simpler model.</source>
      <translation>El modelo {model} necesita al menos {needed} puntos de ajuste, y tiene {count}. Añada puntos, dé a más de ellos el rol fit, o elija un modelo más simple.</translation>
    </message>
    <message>
      <source>Points {first} and {second} coincide: they have the same source or target position. Correct one, remove it, or switch it off.</source>
      <translation>Los puntos {first} y {second} coinciden: tienen la misma posición de origen o de destino. Corrija uno, quítelo o desactívelo.</translation>
    </message>
    <message>
      <source>A robust fit of {model} needs at least {needed} fitted points.</source>
      <translation>Un ajuste robusto de {model} necesita al menos {needed} puntos de ajuste.</translation>
    </message>
    <message>
      <source>With no CRS the coordinates are taken as metres, but they could be degrees. If they are, the fit means nothing: give their CRS.</source>
      <translation>Sin SRC las coordenadas se toman como metros, pero podrían ser grados. Si lo son, el ajuste no tiene sentido: indique su SRC.</translation>
    </message>
    <message>
      <source>There are only as many coordinates as parameters, so the fitted points' zero residuals prove nothing. Add points.</source>
      <translation>Solo hay tantas coordenadas como parámetros, así que los residuos nulos de los puntos de ajuste no prueban nada. Añada puntos.</translation>
    </message>
    <message>
      <source>This distortion passes through every fitted point, so their zero residuals prove nothing. Judge it by its accuracy.</source>
      <translation>Esta distorsión pasa por todos los puntos de ajuste, así que sus residuos nulos no prueban nada. Júzguela por su exactitud.</translation>
    </message>
    <message>
      <source>No point could be held out for checking, as the outline stays among the fitted points. Add points inside the area, or set the roles yourself.</source>
      <translation>No se pudo reservar ningún punto para verificación, pues el contorno queda entre los puntos de ajuste. Añada puntos en el interior del área, o asigne usted los roles.</translation>
    </message>
    <message>
      <source>The points lie about {spacing} apart, but half of the area within their outline is over {gap} from any. The accuracy holds near the points, and is worse in the gaps.</source>
      <translation>Los puntos distan entre sí unos {spacing}, pero la mitad del área dentro de su contorno está a más de {gap} de cualquiera. La exactitud vale cerca de los puntos, y es peor en los huecos.</translation>
    </message>
    <message>
      <source>The points stand in tight groups, about {spacing} apart. A point's own group would flatter it, so cross-validation leaves out a whole group at a time.</source>
      <translation>Los puntos forman grupos compactos, con unos {spacing} entre ellos. El propio grupo de un punto lo favorecería, así que la validación cruzada aparta un grupo entero cada vez.</translation>
    </message>
    <message>
      <source>The check points lie in those groups too, so the accuracy does not use them.</source>
      <translation>Los puntos de verificación también están en esos grupos, así que la exactitud no los usa.</translation>
    </message>
    <message>
      <source>Both heights are exactly 0 at {ids}. If that stands for no height, switch those points off, or fit to the horizontal positions alone.</source>
      <translation>Ambas alturas son exactamente 0 en {ids}. Si eso significa que no hay altura, desactive esos puntos, o ajuste solo las posiciones horizontales.</translation>
    </message>
    <message>
      <source>Neighbouring residuals point the same way, so the network is distorted beyond what {model} can follow. Add a distortion, such as collocation: it may bring the errors from {now} down to about {then}.</source>
      <translation>Los residuos vecinos apuntan en la misma dirección, así que la red tiene más distorsión de la que puede seguir {model}. Añada una distorsión, como la colocación: puede reducir los errores de {now} a unos {then}.</translation>
    </message>
    <message>
      <source>{count} suspect points lie together and agree with each other, about {size} off. They may be a part of the network with a shift of its own, where the stated accuracy does not hold. Check them, and fit that part apart or add a distortion.</source>
      <translation>{count} puntos sospechosos están juntos y concuerdan entre sí, desviados unos {size}. Pueden ser una parte de la red con un desplazamiento propio, donde no vale la exactitud indicada. Revíselos, y ajuste esa parte por separado o añada una distorsión.</translation>
    </message>
    <message>
      <source>Point {ids} may be a blunder.</source>
      <translation>El punto {ids} puede tener un error grosero.</translation>
    </message>
    <message>
      <source>The robust fit gives it no weight, and leaves it out of its accuracy.</source>
      <translation>El ajuste robusto no le da peso, y no lo cuenta en su exactitud.</translation>
    </message>
    <message>
      <source>It counts in the results until you switch it off.</source>
      <translation>Cuenta en los resultados hasta que lo desactive.</translation>
    </message>
    <message>
      <source>{count} points may be blunders: {ids}.</source>
      <translation>{count} puntos pueden tener un error grosero: {ids}.</translation>
    </message>
    <message>
      <source>The robust fit gives them no weight, and leaves them out of its accuracy.</source>
      <translation>El ajuste robusto no les da peso, y no los cuenta en su exactitud.</translation>
    </message>
    <message>
      <source>They count in the results until you switch them off.</source>
      <translation>Cuentan en los resultados hasta que los desactive.</translation>
    </message>
    <message>
      <source>The residuals are too large for the sigmas, and would not be without point {id}. If the sigmas are right, that point is about {size} off: check it.</source>
      <translation>Los residuos son demasiado grandes para las sigmas, y no lo serían sin el punto {id}. Si las sigmas son correctas, ese punto se desvía unos {size}: revíselo.</translation>
    </message>
    <message>
      <source>The targets are a mirror image of the sources: x and y are swapped on one side. Put easting or longitude first, or name the columns the other way round.</source>
      <translation>Los destinos son una imagen especular de los orígenes: x e y están intercambiadas en un lado. Ponga primero el este o la longitud, o nombre las columnas al revés.</translation>
    </message>
    <message>
      <source>The fitted points lie nearly on one line, so the fit is weak away from it. Add points to the sides.</source>
      <translation>Los puntos de ajuste están casi alineados, así que el ajuste es débil lejos de esa línea. Añada puntos a los lados.</translation>
    </message>
    <message>
      <source>Most of the fitted points are clustered in a small part of the area, which then rules the fit. Spread them.</source>
      <translation>La mayoría de los puntos de ajuste se agrupa en una pequeña parte del área, que así domina el ajuste. Distribúyalos.</translation>
    </message>
    <message>
      <source>{model} can be fitted to horizontal positions only with both CRSs. Give them.</source>
      <translation>El modelo {model} solo puede ajustarse a posiciones horizontales con ambos SRC. Indíquelos.</translation>
    </message>
    <message>
      <source>The fit works on the map projection {crs}.</source>
      <translation>El ajuste trabaja en la proyección {crs}.</translation>
    </message>
    <message>
      <source>It is fitted to horizontal positions alone, at height 0. Its parameters hold only together, and say nothing about heights or scale.</source>
      <translation>Se ajusta solo a posiciones horizontales, con altura 0. Sus parámetros solo valen en conjunto, y nada dicen de las alturas ni de la escala.</translation>
    </message>
    <message>
      <source>The heights of the control points are taken as ellipsoidal.</source>
      <translation>Las alturas de los puntos de control se toman como elipsoidales.</translation>
    </message>
    <message>
      <source>{model} needs a source and a target Z, which these points lack: {ids}. Add them, or give both CRSs and fit to the horizontal positions alone.</source>
      <translation>El modelo {model} necesita Z de origen y de destino, que faltan en estos puntos: {ids}. Añádalas, o indique ambos SRC y ajuste solo a las posiciones horizontales.</translation>
    </message>
    <message>
      <source>The source and target CRSs are swapped: the sources fit {target}, and the targets {source}. Exchange them.</source>
      <translation>Los SRC de origen y de destino están invertidos: los orígenes corresponden a {target} y los destinos a {source}. Intercámbielos.</translation>
    </message>
    <message>
      <source>By their CRSs, a point's source and target lie {km:.0f} km apart, which no datum explains. Check the CRSs.</source>
      <translation>Según sus SRC, el origen y el destino de un punto distan {km:.0f} km, lo que ningún datum explica. Compruebe los SRC.</translation>
    </message>
    <message>
      <source>The source and target CRSs seem to be swapped: EPSG's operations miss the points by {miss:.0f} m as they are, and fit them the other way round.</source>
      <translation>Los SRC de origen y de destino parecen invertidos: así, las operaciones de EPSG se apartan {miss:.0f} m de los puntos, y al revés concuerdan con ellos.</translation>
    </message>
    <message>
      <source>The share of check points is {share}. Give a number from 0 to below 1, such as 0.3 for 30 %.</source>
      <translation>La proporción de puntos de verificación es {share}. Indique un número desde 0 y menor que 1, como 0.3 para el 30 %.</translation>
    </message>
    <message>
      <source>Typed coordinates</source>
      <translation>Coordenadas escritas</translation>
    </message>
    <message>
      <source>{table} has no rows of coordinates. Check the file.</source>
      <translation>{table} no tiene filas de coordenadas. Compruebe el archivo.</translation>
    </message>
    <message>
      <source>{table} has too many columns to show. Type their names in Columns.</source>
      <translation>{table} tiene demasiadas columnas para mostrarlas. Escriba sus nombres en Columnas.</translation>
    </message>
    <message>
      <source>{table} can be read in more than one way. Say which: {lines}</source>
      <translation>{table} puede leerse de más de una forma. Indique cuál: {lines}</translation>
    </message>
    <message>
      <source>or</source>
      <translation>o</translation>
    </message>
    <message>
      <source>The headers of {table} do not tell all its coordinates. Its columns are: {names}. Rename them, or say which they are, with x as the easting, as in: {lines}</source>
      <translation>Los encabezados de {table} no identifican todas sus coordenadas. Sus columnas son: {names}. Cámbieles el nombre, o indique cuáles son, con x como el este, por ejemplo: {lines}</translation>
    </message>
    <message>
      <source>with its hemisphere in {column}</source>
      <translation>con su hemisferio en {column}</translation>
    </message>
    <message>
      <source>with its hemisphere</source>
      <translation>con su hemisferio</translation>
    </message>
    <message>
      <source>In {table}, only {column} seems to go on in the next columns, with minutes. Call the parts of both 'lat deg', 'lat min' and so on or, if both are whole degrees, name the two (--columns lon=NAME,lat=NAME).</source>
      <translation>En {table}, solo {column} parece continuar en las columnas siguientes, con minutos. Llame a las partes de ambos 'lat deg', 'lat min', etc. o, si ambos son grados enteros, indique los dos (--columns lon=NAME,lat=NAME).</translation>
    </message>
    <message>
      <source>{row}: '{text}' in column {column} is no height if its mark groups thousands, as the other numbers would have it. Use one decimal mark.</source>
      <translation>{row}: '{text}' en la columna {column} no es una altura si su signo separa los miles, como indican los demás números. Use un solo separador decimal.</translation>
    </message>
    <message>
      <source>Column {column} of {table} is in {unit}, which is not the unit of {crs}. Give the CRS that the numbers are in, or convert them.</source>
      <translation>La columna {column} de {table} está en {unit}, que no es la unidad de {crs}. Indique el SRC en que están los números, o conviértalos.</translation>
    </message>
    <message>
      <source>plain metres</source>
      <translation>metros sin SRC</translation>
    </message>
    <message>
      <source>{row}: the covariance is not 21 numbers. Correct it, or empty the cell.</source>
      <translation>{row}: la covarianza no consta de 21 números. Corríjala, o vacíe la celda.</translation>
    </message>
    <message>
      <source>{name} is damaged, or is not the master file of a PROJ deformation model.</source>
      <translation>{name} está dañado, o no es el archivo maestro de un modelo de deformación de PROJ.</translation>
    </message>
    <message>
      <source>{name} is not defined on longitude and latitude, and no other is read.</source>
      <translation>{name} no está definido en longitud y latitud, y no se lee ningún otro.</translation>
    </message>
    <message>
      <source>{table}, row {row} cannot be read ({reason}). Check its quotes.</source>
      <translation>{table}: no se puede leer la fila {row} ({reason}). Compruebe sus comillas.</translation>
    </message>
    <message>
      <source>{path} has a password. Save it as xlsx, ods or CSV, with no password.</source>
      <translation>{path} tiene contraseña. Guárdelo como xlsx, ods o CSV, sin contraseña.</translation>
    </message>
    <message>
      <source>{path} is a compressed archive. Unpack it, and choose a file in it.</source>
      <translation>{path} es un archivo comprimido. Descomprímalo y elija uno de sus archivos.</translation>
    </message>
    <message>
      <source>{path} is a PDF document, which cannot be read. Use the text file that came with it, such as CSRS-PPP's .sum, or copy the coordinates into a table.</source>
      <translation>{path} es un documento PDF, que no se puede leer. Use el archivo de texto que lo acompaña, como el .sum de CSRS-PPP, o copie las coordenadas a una tabla.</translation>
    </message>
    <message>
      <source>{path} is a RINEX file, which holds GNSS observations or orbits, and no positions. Process it, as with CSRS-PPP, OPUS or RTKLIB, and open the result.</source>
      <translation>{path} es un archivo RINEX, que contiene observaciones u órbitas GNSS, y no posiciones. Procéselo, por ejemplo con CSRS-PPP, OPUS o RTKLIB, y abra el resultado.</translation>
    </message>
    <message>
      <source>{path} is an NMEA log, which cannot be read. Convert it to CSV in decimal degrees, or open it in QGIS and transform the layer.</source>
      <translation>{path} es un registro NMEA, que no se puede leer. Conviértalo a CSV en grados decimales, o ábralo en QGIS y transforme la capa.</translation>
    </message>
    <message>
      <source>{path} is a survey file in the {format} format, which cannot be read. Export its points as CSV, from the instrument or from its office software.</source>
      <translation>{path} es un archivo topográfico en formato {format}, que no se puede leer. Exporte sus puntos como CSV, desde el instrumento o desde su programa de oficina.</translation>
    </message>
    <message>
      <source>{path} is an Excel workbook in the {format} format, which cannot be read. Save it as xlsx, ods or CSV.</source>
      <translation>{path} es un libro de Excel en formato {format}, que no se puede leer. Guárdelo como xlsx, ods o CSV.</translation>
    </message>
    <message>
      <source>{path} is a GIS file in the {format} format, and not a table. Open it in QGIS and use the layer, or export it as CSV.</source>
      <translation>{path} es un archivo SIG en formato {format}, no una tabla. Ábralo en QGIS y use la capa, o expórtelo como CSV.</translation>
    </message>
    <message>
      <source>{name} is cut off, or is no GeoTIFF or GTX file. Give the geoid in one of those.</source>
      <translation>{name} está truncado, o no es un archivo GeoTIFF ni GTX. Indique el geoide en uno de esos formatos.</translation>
    </message>
    <message>
      <source>{name} holds no geoid heights. Choose a grid of heights above the ellipsoid.</source>
      <translation>{name} no contiene ondulaciones del geoide. Elija una malla de alturas sobre el elipsoide.</translation>
    </message>
    <message>
      <source>The geoid {name} is not in degrees. Warp it to longitude and latitude.</source>
      <translation>El geoide {name} no está en grados. Reproyéctelo a longitud y latitud.</translation>
    </message>
    <message>
      <source>The values of the geoid {name} are not in metres. Convert them.</source>
      <translation>Los valores del geoide {name} no están en metros. Conviértalos.</translation>
    </message>
    <message>
      <source>The row marked SCA is the final position. The others lead up to it.</source>
      <translation>La fila marcada SCA es la posición final. Las demás conducen a ella.</translation>
    </message>
    <message>
      <source>The .sum and .pos files that came with it name the frame, and the epoch if another was ordered.</source>
      <translation>Los archivos .sum y .pos que lo acompañan nombran el marco, y la época si se pidió otra.</translation>
    </message>
    <message>
      <source>Its sigmas are at 95 %, and are divided by 1.96 to give standard deviations.</source>
      <translation>Sus sigmas son al 95 %, y se dividen entre 1.96 para obtener desviaciones estándar.</translation>
    </message>
    <message>
      <source>The epoch is the middle of the session.</source>
      <translation>La época es la mitad de la sesión.</translation>
    </message>
    <message>
      <source>{file} sums up a kinematic run of CSRS-PPP, and has no estimated position. Open the .pos file that came with it.</source>
      <translation>{file} resume un proceso cinemático de CSRS-PPP y no tiene posición estimada. Abra el archivo .pos que lo acompaña.</translation>
    </message>
    <message>
      <source>{file} is cut off or damaged. Get it again.</source>
      <translation>{file} está truncado o dañado. Vuelva a obtenerlo.</translation>
    </message>
    <message>
      <source>Its east and north differ from its latitude and longitude by up to {size}, as in a plate-fixed series. Latitude and longitude are taken: they stay in the IGS frame.</source>
      <translation>Su este y su norte difieren de su latitud y longitud hasta en {size}, como en una serie fija a una placa. Se toman la latitud y la longitud, que siguen en el marco IGS.</translation>
    </message>
    <message>
      <source>By its name, {file} is a plate-fixed series, which is in no published frame. Get the station's series in the IGS frame.</source>
      <translation>Por su nombre, {file} es una serie fija a una placa, que no está en ningún marco publicado. Obtenga la serie de la estación en el marco IGS.</translation>
    </message>
    <message>
      <source>Latitude and longitude are computed from its east and north. That is wrong for a plate-fixed series.</source>
      <translation>La latitud y la longitud se calculan a partir de su este y su norte. Eso es incorrecto en una serie fija a una placa.</translation>
    </message>
    <message>
      <source>The frame is the one in the file's name.</source>
      <translation>El marco es el que figura en el nombre del archivo.</translation>
    </message>
    <message>
      <source>It is the one in the address that the file came from, such as IGS20 or IGS14.</source>
      <translation>Es el que figura en la dirección de la que vino el archivo, como IGS20 o IGS14.</translation>
    </message>
    <message>
      <source>The sigmas are OPUS's figures as they stand. For a static session those are peak-to-peak ranges of three solutions, and not standard deviations.</source>
      <translation>Las sigmas son las cifras de OPUS tal cual. En una sesión estática son rangos pico a pico de tres soluciones, y no desviaciones estándar.</translation>
    </message>
    <message>
      <source>{file} joins results of different frames or layouts ({frames}). Keep each in a file of its own.</source>
      <translation>{file} reúne resultados de distintos marcos o disposiciones ({frames}). Guarde cada uno en su propio archivo.</translation>
    </message>
    <message>
      <source>{file} holds RTKLIB's east, north and up baselines from the base station, and no positions. Run it again with the solution as Lat/Lon/Height or X/Y/Z-ECEF.</source>
      <translation>{file} contiene las líneas base este, norte y arriba de RTKLIB desde la estación base, y no posiciones. Vuelva a procesarlo con la solución como Lat/Lon/Height o X/Y/Z-ECEF.</translation>
    </message>
    <message>
      <source>It lacks the line that says what its heights are. They are taken as ellipsoidal, RTKLIB's default: if they are above the geoid, choose to keep Z.</source>
      <translation>Le falta la línea que dice qué son sus alturas. Se toman como elipsoidales, lo predeterminado en RTKLIB: si son sobre el geoide, elija conservar Z.</translation>
    </message>
    <message>
      <source>Rows with no solution (Q = 0) are left out: {count}.</source>
      <translation>Se omiten las filas sin solución (Q = 0): {count}.</translation>
    </message>
    <message>
      <source>It is labelled with the {datum} datum, which lies hundreds of metres from WGS 84, but RTKLIB may write that label without converting. If the numbers are on it, give {datum} as their frame.</source>
      <translation>Está etiquetado con el datum {datum}, que dista cientos de metros de WGS 84, pero RTKLIB puede escribir esa etiqueta sin convertir. Si los números están en él, indique {datum} como su marco.</translation>
    </message>
    <message>
      <source>RTKLIB writes WGS84 whatever the frame: it is that of the base station's coordinates or, with no base, of the orbits.</source>
      <translation>RTKLIB escribe WGS84 sea cual sea el marco: es el de las coordenadas de la estación base o, sin base, el de las órbitas.</translation>
    </message>
    <message>
      <source>The headers of {table} do not tell all its coordinates. Its columns are: {names}. Rename them, with 'lat deg', 'lat min', 'lat sec' and so on for the parts of angles.</source>
      <translation>Los encabezados de {table} no identifican todas sus coordenadas. Sus columnas son: {names}. Cámbieles el nombre, con 'lat deg', 'lat min', 'lat sec', etc. para las partes de los ángulos.</translation>
    </message>
    <message>
      <source>{layer}, feature {id}</source>
      <translation>{layer}, objeto {id}</translation>
    </message>
    <message>
      <source>{table}, row {row}</source>
      <translation>{table}, fila {row}</translation>
    </message>
    <message>
      <source>In {table}, the columns {names} could each be {meaning}. Say which (--columns {meaning}={first}).</source>
      <translation>En {table}, cualquiera de las columnas {names} podría ser {meaning}. Indique cuál (--columns {meaning}={first}).</translation>
    </message>
    <message>
      <source>{table} has no column {meaning}. Its columns are: {names}. Rename one, or say which it is (--columns {meaning}=NAME).</source>
      <translation>{table} no tiene columna {meaning}. Sus columnas son: {names}. Cambie el nombre de una, o indique cuál es (--columns {meaning}=NOMBRE).</translation>
    </message>
    <message>
      <source>Several columns of {table} are called '{name}': {names}. Give one of those names, or list all the columns in order (--columns id,x,y,…).</source>
      <translation>Varias columnas de {table} se llaman '{name}': {names}. Indique uno de esos nombres, o enumere todas las columnas en orden (--columns id,x,y,…).</translation>
    </message>
    <message>
      <source>{table} has no column '{name}'. Choose one of: {names}.</source>
      <translation>{table} no tiene columna '{name}'. Elija una de estas: {names}.</translation>
    </message>
    <message>
      <source>{table} has both coordinates in one cell, such as '{text}' in column {column}. Split it into two columns, with headers such as lat and lon.</source>
      <translation>{table} tiene ambas coordenadas en una sola celda, como '{text}' en la columna {column}. Divídala en dos columnas, con encabezados como lat y lon.</translation>
    </message>
    <message>
      <source>The notation is 'plain' or 'input'.</source>
      <translation>La notación es 'plain' o 'input'.</translation>
    </message>
    <message>
      <source>Numbers such as 1.234 are kept as they are in {names}, since they may be codes. If their point groups thousands, it now looks like a decimal point: use --notation input.</source>
      <translation>Los números como 1.234 se conservan tal cual en {names}, pues pueden ser códigos. Si su punto separa los miles, ahora parece un punto decimal: use --notation input.</translation>
    </message>
    <message>
      <source>O in column {column} is read as Ost: east.</source>
      <translation>La O de la columna {column} se lee como Ost: este.</translation>
    </message>
    <message>
      <source>O in column {column} is read as Oeste, Ouest or Ovest: west. If it is the German Ost, call the column 'lon (Ost)'.</source>
      <translation>La O de la columna {column} se lee como Oeste, Ouest u Ovest. Si es el Ost alemán, llame a la columna 'lon (Ost)'.</translation>
    </message>
    <message>
      <source>Column {column} is not taken as the hemisphere of {angle}, and is kept as it is. If it is the hemisphere, the result is wrong: call it {pair}.</source>
      <translation>La columna {column} no se toma como el hemisferio de {angle}, y se conserva tal cual. Si es el hemisferio, el resultado es incorrecto: llámela {pair}.</translation>
    </message>
    <message>
      <source>The angles are read as decimal degrees, but each could be DD.MMSS, which is unlikely by chance. If they are, the result is kilometres off: end their headers in (DD.MMSS).</source>
      <translation>Los ángulos se leen como grados decimales, pero todos podrían ser DD.MMSS, lo que es improbable por azar. Si lo son, el resultado se desvía kilómetros: termine sus encabezados en (DD.MMSS).</translation>
    </message>
    <message>
      <source>The angles are read as whole degrees. If the next columns hold their minutes, list all the columns in order, as in --columns id,lat,lat,lat,lon,lon,lon.</source>
      <translation>Los ángulos se leen como grados enteros. Si las columnas siguientes contienen sus minutos, enumere todas las columnas en orden, como en --columns id,lat,lat,lat,lon,lon,lon.</translation>
    </message>
    <message>
      <source>{table}: '{text}' is no longitude and latitude in degrees. If these are metres, give their projected CRS. If they are degrees, minutes and seconds run together, say so: {lines}</source>
      <translation>{table}: '{text}' no es una longitud y una latitud en grados. Si son metros, indique su SRC proyectado. Si son grados, minutos y segundos seguidos, indíquelo: {lines}</translation>
    </message>
    <message>
      <source>{row}: another table begins here, with another header. Put each table in a file or a sheet of its own.</source>
      <translation>{row}: aquí empieza otra tabla, con otro encabezado. Ponga cada tabla en su propio archivo u hoja.</translation>
    </message>
    <message>
      <source>{table}: rows without coordinates are passed through ({count}): {rows}.</source>
      <translation>{table}: las filas sin coordenadas pasan sin cambios ({count}): {rows}.</translation>
    </message>
    <message>
      <source>{table}: rows without coordinates are left out ({count}): {rows}.</source>
      <translation>{table}: se omiten las filas sin coordenadas ({count}): {rows}.</translation>
    </message>
    <message>
      <source>{file} holds no post-seismic models. Give the IERS's .dat or SINEX file of them.</source>
      <translation>{file} no contiene modelos postsísmicos. Indique el archivo .dat o SINEX del IERS que los contiene.</translation>
    </message>
    <message>
      <source>{table} has no header, and the order of its columns is not guessed. Add a header, or name the columns in order (--columns id,x,y,z or --columns PNEZD).</source>
      <translation>{table} no tiene encabezado, y el orden de sus columnas no se supone. Añada un encabezado, o nombre las columnas en orden (--columns id,x,y,z o --columns PNEZD).</translation>
    </message>
    <message>
      <source>{table}: the data starts at row {row}.</source>
      <translation>{table}: los datos empiezan en la fila {row}.</translation>
    </message>
    <message>
      <source>The decimal mark is 'point' or 'comma'.</source>
      <translation>El separador decimal es 'point' o 'comma'.</translation>
    </message>
    <message>
      <source>'{names}' is not of the form meaning=header. The meanings are: {meanings}.</source>
      <translation>'{names}' no tiene la forma significado=encabezado. Los significados son: {meanings}.</translation>
    </message>
    <message>
      <source>The column '{name}' is given more than one meaning. Give each its own column. If several have that name, list them all in order (--columns id,src_x,src_y,…).</source>
      <translation>La columna '{name}' recibe más de un significado. Dé a cada uno su propia columna. Si varias tienen ese nombre, enumérelas todas en orden (--columns id,src_x,src_y,…).</translation>
    </message>
    <message>
      <source>{table}: remarks beside the table are not read ({count}).</source>
      <translation>{table}: no se leen las observaciones junto a la tabla ({count}).</translation>
    </message>
    <message>
      <source>{table}, row {row} has {count} values for {width} columns. Name every column, and put quotes round text and numbers that hold the delimiter.</source>
      <translation>{table}: la fila {row} tiene {count} valores para {width} columnas. Nombre todas las columnas, y ponga entre comillas los textos y números que contengan el delimitador.</translation>
    </message>
    <message>
      <source>{path} has no sheet '{sheet}' with data. Choose one of: {names} (--sheet).</source>
      <translation>{path} no tiene una hoja '{sheet}' con datos. Elija una de estas: {names} (--sheet).</translation>
    </message>
    <message>
      <source>{path} has several sheets: {names}. Say which to read (--sheet), or save it in a file of its own.</source>
      <translation>{path} tiene varias hojas: {names}. Indique cuál leer (--sheet), o guárdela en un archivo aparte.</translation>
    </message>
    <message>
      <source>{path}, cell {cell} has a formula but no value that was calculated. Open the file in a spreadsheet program, recalculate all of it and save it again.</source>
      <translation>{path}: la celda {cell} tiene fórmula pero no un valor calculado. Abra el archivo en un programa de hojas de cálculo, recalcúlelo entero y vuelva a guardarlo.</translation>
    </message>
    <message>
      <source>{path}: hidden rows ({count}) are read too. Delete any that are unwanted.</source>
      <translation>{path}: también se leen las filas ocultas ({count}). Borre las que no desee.</translation>
    </message>
    <message>
      <source>{table}, row {row} mentions {packing}, which is not taken to hold for the angles. If it does, end their headers in ({packing}).</source>
      <translation>{table}, fila {row} menciona {packing}, que no se aplica a los ángulos. Si debe aplicarse, termine sus encabezados en ({packing}).</translation>
    </message>
    <message>
      <source>With no flag, these were not estimated in the solution: {ids}.</source>
      <translation>Al no tener indicador, estas no se estimaron en la solución: {ids}.</translation>
    </message>
    <message>
      <source>A GLOBK file gives positions to about a metre, with no height or epoch: use its velocities only.</source>
      <translation>Un archivo GLOBK da las posiciones con cerca de un metro de precisión, sin altura ni época: use solo sus velocidades.</translation>
    </message>
    <message>
      <source>{file} is not a station file that is known: line 1 begins '{start}'. SINEX, SSC, Bernese CRD and GLOBK .vel can be read.</source>
      <translation>{file} no es un archivo de estaciones conocido: la línea 1 empieza por '{start}'. Se pueden leer SINEX, SSC, CRD de Bernese y .vel de GLOBK.</translation>
    </message>
    <message>
      <source>{file} holds velocities only. Open the CRD file, and give this as its VEL file.</source>
      <translation>{file} solo contiene velocidades. Abra el archivo CRD, e indique este como su archivo VEL.</translation>
    </message>
    <message>
      <source>Some stations have several solutions. With no epoch asked for, the latest is taken.</source>
      <translation>Algunas estaciones tienen varias soluciones. Al no pedirse una época, se toma la más reciente.</translation>
    </message>
    <message>
      <source>Of each station's solutions, the one valid at {epoch} is taken.</source>
      <translation>De las soluciones de cada estación se toma la válida en {epoch}.</translation>
    </message>
    <message>
      <source>That epoch lies outside the data of: {ids}.</source>
      <translation>Esa época queda fuera de los datos de: {ids}.</translation>
    </message>
    <message>
      <source>{file}, line {line} is cut off or is not {kind}. Get the whole file again.</source>
      <translation>{file}: la línea {line} está truncada o no es {kind}. Vuelva a obtener el archivo completo.</translation>
    </message>
    <message>
      <source>{file} lacks STAX, STAY or STAZ in SOLUTION/ESTIMATE. Choose a file with station positions.</source>
      <translation>A {file} le falta STAX, STAY o STAZ en SOLUTION/ESTIMATE. Elija un archivo con posiciones de estaciones.</translation>
    </message>
    <message>
      <source>{file} has a matrix of {count} parameters, and the limit is {limit}. Use the version without the matrix, or fewer stations.</source>
      <translation>{file} tiene una matriz de {count} parámetros, y el límite es {limit}. Use la versión sin matriz, o menos estaciones.</translation>
    </message>
    <message>
      <source>{table}: rows that are no points are left out ({count}): {rows}.</source>
      <translation>{table}: se omiten las filas que no son puntos ({count}): {rows}.</translation>
    </message>
    <message>
      <source>{row}: '{label}' is read as a point. If it is a summary, remove the row.</source>
      <translation>{row}: '{label}' se lee como punto. Si es un resumen, quite la fila.</translation>
    </message>
    <message>
      <source>{row} alone has no id. If it is a summary, remove the row.</source>
      <translation>{row} es la única sin id. Si es un resumen, quite la fila.</translation>
    </message>
    <message>
      <source>{row}: '{text}' in column {column} is no angle: its minutes or seconds pass 60, or its sign and hemisphere disagree. Correct it or, if the column holds signed decimal degrees, take the notation out of its header.</source>
      <translation>{row}: '{text}' en la columna {column} no es un ángulo: sus minutos o segundos pasan de 60, o su signo y su hemisferio no concuerdan. Corríjalo o, si la columna contiene grados decimales con signo, quite la notación de su encabezado.</translation>
    </message>
    <message>
      <source>The unit of column {column} in {table} is not known. Use m or mm.</source>
      <translation>La unidad de la columna {column} de {table} no se conoce. Use m o mm.</translation>
    </message>
    <message>
      <source>{row}: '{text}' in column {column} is not a finite number of the kind that belongs there. Correct it or remove the row.</source>
      <translation>{row}: '{text}', en la columna {column}, no es un número finito del tipo que corresponde allí. Corríjalo o quite la fila.</translation>
    </message>
    <message>
      <source>{row}: in '{text}' in column {column}, the mark could be decimal or group thousands. Give the decimal mark (--decimal point or --decimal comma).</source>
      <translation>{row}: en '{text}', en la columna {column}, el separador podría ser decimal o de miles. Indique el separador decimal (--decimal point o --decimal comma).</translation>
    </message>
    <message>
      <source>{row}: '{text}' in column {column} has another decimal mark than numbers such as '{usual}', so the mark in '{doubtful}' could be decimal or group thousands. Correct it, or give the decimal mark (--decimal point or --decimal comma).</source>
      <translation>{row}: '{text}' en la columna {column} tiene un separador decimal distinto del de números como '{usual}', así que el separador de '{doubtful}' podría ser decimal o de miles. Corríjalo o indique el separador decimal (--decimal point o --decimal comma).</translation>
    </message>
    <message>
      <source>{path} cannot be read as {encoding}. Give its encoding (--encoding), or save it as UTF-8.</source>
      <translation>{path} no se puede leer como {encoding}. Indique su codificación (--encoding), o guárdelo como UTF-8.</translation>
    </message>
    <message>
      <source>{path} is not UTF-8 and was read as Windows-1252. If letters look wrong, give its encoding (--encoding).</source>
      <translation>{path} no es UTF-8 y se leyó como Windows-1252. Si hay letras erróneas, indique su codificación (--encoding).</translation>
    </message>
    <message>
      <source>{path} is not a text file. Save it as CSV.</source>
      <translation>{path} no es un archivo de texto. Guárdelo como CSV.</translation>
    </message>
    <message>
      <source>Choose the CRS of the coordinates, and type or paste them.</source>
      <translation>Elija el SRC de las coordenadas, y escríbalas o péguelas.</translation>
    </message>
    <message>
      <source>That is more than {limit} lines. Load them as a layer.</source>
      <translation>Son más de {limit} líneas. Cárguelas como capa.</translation>
    </message>
    <message>
      <source>the geometry is damaged, or nested more than {limit} deep. Repair it or remove the feature.</source>
      <translation>la geometría está dañada, o tiene más de {limit} niveles de anidamiento. Repárela o quite el objeto.</translation>
    </message>
    <message>
      <source>{path} has more than {limit} columns, the limit for a sheet. Remove some.</source>
      <translation>{path} tiene más de {limit} columnas, el límite de una hoja. Elimine algunas.</translation>
    </message>
    <message>
      <source>{path} is damaged, has a password, or is a kind of spreadsheet that cannot be read. Save it as xlsx, ods or CSV, with no password.</source>
      <translation>{path} está dañado, tiene contraseña o es un tipo de hoja de cálculo que no se puede leer. Guárdelo como xlsx, ods o CSV, sin contraseña.</translation>
    </message>
    <message>
      <source>A sheet holds {limit} rows, and the table has more. Write it as CSV.</source>
      <translation>Una hoja admite {limit} filas, y la tabla tiene más. Escríbala como CSV.</translation>
    </message>
    <message>
      <source>A frame is missing. Name the source frame and the target frame.</source>
      <translation>Falta un marco de referencia. Indique el marco de origen y el de destino.</translation>
    </message>
    <message>
      <source>'{name}' is a family of frames that differ by up to 2 m. Name the realization, such as WGS 84 (G2296), or the ITRF of your GNSS processing.</source>
      <translation>'{name}' es una familia de marcos que difieren hasta en 2 m. Indique la realización, como WGS 84 (G2296), o el ITRF de su procesamiento GNSS.</translation>
    </message>
    <message>
      <source>'{name}' is a system with several frames. Name one: EUREF recommends ETRF2000.</source>
      <translation>'{name}' es un sistema con varios marcos. Indique uno: EUREF recomienda ETRF2000.</translation>
    </message>
    <message>
      <source>The frame '{name}' is not known. Use one from the list of frames, such as ITRF2020, IGb14, ETRF2000, NAD83(2011) or SIRGAS 2000.</source>
      <translation>No se conoce el marco '{name}'. Use uno de la lista de marcos, como ITRF2020, IGb14, ETRF2000, NAD83(2011) o SIRGAS 2000.</translation>
    </message>
    <message>
      <source>No ETRF was derived from {frame}. Transform the stations to an ITRF that has one, such as ITRF2000.</source>
      <translation>De {frame} no se derivó ningún ETRF. Transforme las estaciones a un ITRF que lo tenga, como ITRF2000.</translation>
    </message>
    <message>
      <source>Give the same number of rows of three finite numbers in each array.</source>
      <translation>Indique en cada matriz el mismo número de filas de tres números finitos.</translation>
    </message>
    <message>
      <source>The rates are ignored, and the parameters of epoch {epoch} used as they are. It is for comparison only, and wrong at any other epoch.</source>
      <translation>Se ignoran las tasas, y los parámetros de la época {epoch} se usan tal cual. Sirve solo para comparar, y es erróneo en cualquier otra época.</translation>
    </message>
    <message>
      <source>No frame change: source and target are {frame}.</source>
      <translation>Sin cambio de marco: el origen y el destino son {frame}.</translation>
    </message>
    <message>
      <source>Frame change {source} to {target}, at any epoch: {values}.</source>
      <translation>Cambio de marco de {source} a {target}, en cualquier época: {values}.</translation>
    </message>
    <message>
      <source>Frame change {source} to {target} at each point's own epoch. Parameters at {epoch}: {values}. Rates: {rates}.</source>
      <translation>Cambio de marco de {source} a {target} en la época de cada punto. Parámetros en {epoch}: {values}. Tasas: {rates}.</translation>
    </message>
    <message>
      <source>Frame change {source} to {target} at epoch {epoch}: {values}.</source>
      <translation>Cambio de marco de {source} a {target} en la época {epoch}: {values}.</translation>
    </message>
    <message>
      <source>Rotations are position vector; for coordinate frame, change their signs. Source: {source}.</source>
      <translation>Rotaciones como vector de posición; para marco de coordenadas, cambie sus signos. Fuente: {source}.</translation>
    </message>
    <message>
      <source>The CRS {crs} is on a classical datum (ellipsoid {ellipsoid}), which can lie hundreds of metres from any ITRF or ETRF. Correct the CRS, or leave the frame out.</source>
      <translation>El SRC {crs} está en un datum clásico (elipsoide {ellipsoid}), que puede distar cientos de metros de cualquier ITRF o ETRF. Corrija el SRC, o no indique el marco.</translation>
    </message>
    <message>
      <source>'{name}' has several realizations. Name one: {names}.</source>
      <translation>'{name}' tiene varias realizaciones. Indique una: {names}.</translation>
    </message>
    <message>
      <source>'{name}' cannot name a new frame. Choose a name that is not in use, with no @.</source>
      <translation>'{name}' no puede ser el nombre de un marco nuevo. Elija un nombre que no esté en uso, sin @.</translation>
    </message>
    <message>
      <source>'{name}' is not one of your own frames.</source>
      <translation>'{name}' no es uno de sus marcos propios.</translation>
    </message>
    <message>
      <source>{file} is a GNSS result, but is read as a plain table since its columns are named. Leave them out, and its frame, epochs, heights and sigmas are taken from it.</source>
      <translation>{file} es un resultado GNSS, pero se lee como una tabla simple porque se nombran sus columnas. Si no las nombra, su marco, épocas, alturas y sigmas se toman del archivo.</translation>
    </message>
    <message>
      <source>It also gives the position in {others}. That in {frame} is taken.</source>
      <translation>También da la posición en {others}. Se toma la de {frame}.</translation>
    </message>
    <message>
      <source>{file} is read as {format}, in {frame} at epoch {epoch}.</source>
      <translation>{file} se lee como {format}, en {frame} en la época {epoch}.</translation>
    </message>
    <message>
      <source>{file} is read as {format}, observed at epoch {epoch}.</source>
      <translation>{file} se lee como {format}, observado en la época {epoch}.</translation>
    </message>
    <message>
      <source>Its geocentric X, Y and Z are taken.</source>
      <translation>Se toman sus X, Y y Z geocéntricas.</translation>
    </message>
    <message>
      <source>Its latitudes, longitudes and ellipsoidal heights are taken.</source>
      <translation>Se toman sus latitudes, longitudes y alturas elipsoidales.</translation>
    </message>
    <message>
      <source>Its latitudes and longitudes are taken. Its heights are geodetic, which in RTKLIB means above the geoid.</source>
      <translation>Se toman sus latitudes y longitudes. Sus alturas son «geodetic», lo que en RTKLIB significa sobre el geoide.</translation>
    </message>
    <message>
      <source>{file} is labelled {label}, but is taken as {frame}: make sure that it is.</source>
      <translation>{file} está etiquetado como {label}, pero se toma como {frame}: asegúrese de que lo es.</translation>
    </message>
    <message>
      <source>{name} is in {stated}, not in {given}. Leave its frame empty.</source>
      <translation>{name} está en {stated}, no en {given}. Deje vacío su marco.</translation>
    </message>
    <message>
      <source>{file} is in '{frame}', which is no known frame. Give its frame (--from).</source>
      <translation>{file} está en '{frame}', que no es un marco conocido. Indique su marco (--from).</translation>
    </message>
    <message>
      <source>{file} ({format}) names no frame. Give its frame (--from). {advice}</source>
      <translation>{file} ({format}) no nombra ningún marco. Indique su marco (--from). {advice}</translation>
    </message>
    <message>
      <source>{file} is at epoch {own}, not at {epoch}. Leave the epoch empty.</source>
      <translation>{file} está en la época {own}, no en {epoch}. Deje vacía la época.</translation>
    </message>
    <message>
      <source>{file} is at epoch {own}, but that frame is held at {epoch}. Give its ITRF.</source>
      <translation>{file} está en la época {own}, pero ese marco está fijado en {epoch}. Indique su ITRF.</translation>
    </message>
    <message>
      <source>{file} was observed at epoch {own}, but is taken at {epoch}, and plates move by about {size} between them. That is right only if it was computed for that epoch, as from a base station's coordinates. Otherwise leave the epoch empty.</source>
      <translation>{file} se observó en la época {own}, pero se toma en {epoch}, y entre ambas las placas se mueven cerca de {size}. Eso solo es correcto si se calculó para esa época, por ejemplo desde las coordenadas de una estación base. Si no, deje vacía la época.</translation>
    </message>
    <message>
      <source>Its coordinates are taken to hold at epoch {epoch}.</source>
      <translation>Sus coordenadas se toman como válidas en la época {epoch}.</translation>
    </message>
    <message>
      <source>Velocities are from {file}.</source>
      <translation>Las velocidades son de {file}.</translation>
    </message>
    <message>
      <source>It has none for: {ids}.</source>
      <translation>No las tiene para: {ids}.</translation>
    </message>
    <message>
      <source>WGS 84 is taken as its realization at each point's epoch, and joined to {frame}.</source>
      <translation>WGS 84 se toma como su realización en la época de cada punto, y se enlaza con {frame}.</translation>
    </message>
    <message>
      <source>No export can choose WGS 84's realization by each point's epoch. Give one epoch, or name the realization.</source>
      <translation>Ninguna exportación puede elegir la realización de WGS 84 según la época de cada punto. Indique una sola época, o nombre la realización.</translation>
    </message>
    <message>
      <source>Before 1994, WGS 84 followed no ITRF. Name the frame of the data, or leave the epoch out.</source>
      <translation>Antes de 1994, WGS 84 no seguía ningún ITRF. Indique el marco de los datos, o no indique la época.</translation>
    </message>
    <message>
      <source>'{crs}' is not a CRS that PROJ knows. Give a code such as EPSG:9000, or WKT.</source>
      <translation>'{crs}' no es un SRC que PROJ conozca. Indique un código como EPSG:9000, o WKT.</translation>
    </message>
    <message>
      <source>The CRS {name} has no place on the Earth. Give a geographic, projected or geocentric CRS.</source>
      <translation>El SRC {name} no está ligado a la Tierra. Indique un SRC geográfico, proyectado o geocéntrico.</translation>
    </message>
    <message>
      <source>PROJ's database, proj.db, cannot be found. Set PROJ_DATA to its folder.</source>
      <translation>No se encuentra proj.db, la base de datos de PROJ. Asigne su carpeta a PROJ_DATA.</translation>
    </message>
    <message>
      <source>As the CRS says</source>
      <translation>Según el SRC</translation>
    </message>
    <message>
      <source>Transform: Z is an ellipsoidal height</source>
      <translation>Transformar: Z es altura elipsoidal</translation>
    </message>
    <message>
      <source>Keep: Z is a levelled height</source>
      <translation>Conservar: Z es altura nivelada</translation>
    </message>
    <message>
      <source>'{mode}' is no way to treat Z. Use auto, transform or keep.</source>
      <translation>'{mode}' no es una forma de tratar Z. Use auto, transform o keep.</translation>
    </message>
    <message>
      <source>Geocentric coordinates need Z to be transformed. If Z is a height above the ellipsoid, choose to transform it, or use a 3D CRS.</source>
      <translation>Las coordenadas geocéntricas exigen transformar Z. Si Z es una altura sobre el elipsoide, elija transformarla, o use un SRC 3D.</translation>
    </message>
    <message>
      <source>{source} and {target} do not have the same kind of height, and this transformation has no geoid. Choose a target CRS with the source's heights or with none, or make it part of a route (--via), which applies the geoid.</source>
      <translation>{source} y {target} no tienen el mismo tipo de altura, y esta transformación no tiene geoide. Elija un SRC de destino con las alturas del origen o sin alturas, o inclúyala en una ruta (--via), que aplica el geoide.</translation>
    </message>
    <message>
      <source>Nothing says what Z is, so it is kept and labelled {target}. If it is an ellipsoidal height, that is wrong by tens of metres. Say what the data's heights are (--heights).</source>
      <translation>Nada dice qué es Z, así que se conserva y se etiqueta como {target}. Si es una altura elipsoidal, el error es de decenas de metros. Indique qué alturas tienen los datos (--heights).</translation>
    </message>
    <message>
      <source>Z is {source} by its CRS, but is kept and labelled {target}. Those can differ by tens of metres. To convert it, leave Z to the CRSs.</source>
      <translation>Según su SRC, Z es {source}, pero se conserva y se etiqueta como {target}. Pueden diferir en decenas de metros. Para convertirla, deje que los SRC decidan sobre Z.</translation>
    </message>
    <message>
      <source>PROJ cannot open {path}, whose path has a comma. Rename or move it.</source>
      <translation>PROJ no puede abrir {path}, cuya ruta tiene una coma. Cámbiele el nombre o muévalo.</translation>
    </message>
    <message>
      <source>PROJ cannot compute the projection of {crs}. Export the data to another CRS on the same datum.</source>
      <translation>PROJ no puede calcular la proyección de {crs}. Exporte los datos a otro SRC del mismo datum.</translation>
    </message>
    <message>
      <source>({x}, {y}) is no longitude and latitude, as {crs} would have it. If these are metres, give their projected CRS. Longitude comes first.</source>
      <translation>({x}, {y}) no es longitud y latitud, como exige {crs}. Si son metros, indique su SRC proyectado. La longitud va primero.</translation>
    </message>
    <message>
      <source>longitude {lon:.4f}°, latitude {lat:.4f}° cannot be drawn in {crs}. Choose a target CRS that covers the data.</source>
      <translation>la longitud {lon:.4f}°, latitud {lat:.4f}° no se puede representar en {crs}. Elija un SRC de destino que cubra los datos.</translation>
    </message>
    <message>
      <source>({x}, {y}) looks like degrees, but {crs} is projected. Give the geographic CRS that the coordinates are in, or give eastings and northings.</source>
      <translation>({x}, {y}) parece estar en grados, pero {crs} es proyectado. Indique el SRC geográfico de las coordenadas, o dé coordenadas este y norte.</translation>
    </message>
    <message>
      <source>({x}, {y}) lies outside the projection of {crs}. Check the CRS, and that easting comes first.</source>
      <translation>({x}, {y}) queda fuera de la proyección de {crs}. Compruebe el SRC, y que el este va primero.</translation>
    </message>
    <message>
      <source>a velocity of {speed:.4g} m/yr is faster than any plate. If the numbers are mm/yr, say so (--velocity-unit mm/yr).</source>
      <translation>una velocidad de {speed:.4g} m/año supera la de cualquier placa. Si los números son mm/año, indíquelo (--velocity-unit mm/yr).</translation>
    </message>
    <message>
      <source>a velocity of {speed:.4g} mm/yr is too slow to be real in this frame. If the numbers are m/yr, say so (--velocity-unit m/yr).</source>
      <translation>una velocidad de {speed:.4g} mm/año es demasiado lenta para ser real en este marco. Si los números son m/año, indíquelo (--velocity-unit m/yr).</translation>
    </message>
    <message>
      <source>ellipsoidal height</source>
      <translation>altura elipsoidal</translation>
    </message>
    <message>
      <source>'{name}' is no kind of heights. Give a vertical CRS by its name or code, such as EGM96 or EPSG:5773, a geoid file that exists, or 'ellipsoidal'.</source>
      <translation>'{name}' no es un tipo de alturas. Indique un SRC vertical por su nombre o código, como EGM96 o EPSG:5773, un archivo de geoide que exista, o 'ellipsoidal'.</translation>
    </message>
    <message>
      <source>The file's format says what its columns are.</source>
      <translation>El formato del archivo determina qué son sus columnas.</translation>
    </message>
    <message>
      <source>The first point is ({numbers}).</source>
      <translation>El primer punto es ({numbers}).</translation>
    </message>
    <message>
      <source>Give the CRS, and the columns are also held against it.</source>
      <translation>Indique el SRC, y las columnas también se contrastarán con él.</translation>
    </message>
    <message>
      <source>Rows: {count}. The first leads from ({0}, {1}) to ({2}, {3}).</source>
      <translation>Filas: {count}. La primera lleva de ({0}, {1}) a ({2}, {3}).</translation>
    </message>
    <message>
      <source>Column {column} is taken as {source}, against its name. If the name is right, the result is wrong by tens of metres: say what the data's heights are (--heights).</source>
      <translation>La columna {column} se toma como {source}, en contra de su nombre. Si el nombre es correcto, el resultado yerra en decenas de metros: indique qué alturas tienen los datos (--heights).</translation>
    </message>
    <message>
      <source>Column {column} keeps its name, and now holds {target}.</source>
      <translation>La columna {column} conserva su nombre, y ahora contiene {target}.</translation>
    </message>
    <message>
      <source>Column {column} is now called {header}, and holds {target}.</source>
      <translation>La columna {column} se llama ahora {header} y contiene {target}.</translation>
    </message>
    <message>
      <source>The correlation goes with a precision for the baselines. Give both, or neither.</source>
      <translation>La correlación acompaña a una precisión de las líneas base. Indique ambas, o ninguna.</translation>
    </message>
    <message>
      <source>A design needs the planned points. Choose their table.</source>
      <translation>Un diseño necesita los puntos previstos. Elija su tabla.</translation>
    </message>
    <message>
      <source>No campaign is at {epoch}. Their epochs are: {epochs}.</source>
      <translation>No hay ninguna campaña en {epoch}. Sus épocas son: {epochs}.</translation>
    </message>
    <message>
      <source>sx, sy and sz stay along the geocentric axes.</source>
      <translation>sx, sy y sz siguen en los ejes geocéntricos.</translation>
    </message>
    <message>
      <source>{file} names no frame, and is taken as {frame}, the transformation's source.</source>
      <translation>{file} no nombra ningún marco, y se toma como {frame}, el origen de la transformación.</translation>
    </message>
    <message>
      <source>{file} says that it is in {own}, so the CRS {crs} is not used.</source>
      <translation>{file} dice que está en {own}, así que no se usa el SRC {crs}.</translation>
    </message>
    <message>
      <source>{file} holds no map coordinates, so its CRS is not {crs}. Leave its CRS empty. For a result in that CRS, give it as the target CRS.</source>
      <translation>{file} no contiene coordenadas de mapa, así que su SRC no es {crs}. Deje vacío su SRC. Para un resultado en ese SRC, indíquelo como SRC de destino.</translation>
    </message>
    <message>
      <source>The transformation names no CRS, and would take the coordinates of {file} as plain metres. Give both CRSs, or transform the file to the map that it was made on first.</source>
      <translation>La transformación no nombra ningún SRC, y tomaría las coordenadas de {file} como simples metros. Indique ambos SRC, o transforme antes el archivo al mapa en el que se hizo.</translation>
    </message>
    <message>
      <source>{file} is in {stated}, but the transformation starts in {start}. Transform the file to {start} first, or take another transformation.</source>
      <translation>{file} está en {stated}, pero la transformación parte de {start}. Transforme antes el archivo a {start}, o use otra transformación.</translation>
    </message>
    <message>
      <source>The columns {x} and {y} keep their names, but do not hold angles.</source>
      <translation>Las columnas {x} y {y} conservan sus nombres, pero no contienen ángulos.</translation>
    </message>
    <message>
      <source>The columns {names} keep their names, but now hold coordinates in {crs}.</source>
      <translation>Las columnas {names} conservan sus nombres, pero ahora contienen coordenadas en {crs}.</translation>
    </message>
    <message>
      <source>In the result too, {x} is x and {y} is y, against their names. Say so when you read it, or have them renamed (--notation input).</source>
      <translation>También en el resultado, {x} es x y {y} es y, en contra de sus nombres. Indíquelo al leerlo, o haga que se les cambie el nombre (--notation input).</translation>
    </message>
    <message>
      <source>These columns seem to hold coordinates too, but are not transformed: {names}.</source>
      <translation>Estas columnas también parecen contener coordenadas, pero no se transforman: {names}.</translation>
    </message>
    <message>
      <source>{x} and {y} lie {size} from the other coordinates of their rows. Both are transformed as being in one frame: make sure that they are.</source>
      <translation>{x} y {y} están a {size} de las demás coordenadas de sus filas. Ambas se transforman como si estuvieran en un mismo marco: asegúrese de que lo están.</translation>
    </message>
    <message>
      <source>The columns {x} and {y} are not transformed: they already hold these points in {crs}, about {size} from the result.</source>
      <translation>Las columnas {x} y {y} no se transforman: ya contienen estos puntos en {crs}, a unos {size} del resultado.</translation>
    </message>
    <message>
      <source>The columns {x} and {y} are not transformed, and stay beside the new coordinates.</source>
      <translation>Las columnas {x} y {y} no se transforman, y quedan junto a las coordenadas nuevas.</translation>
    </message>
    <message>
      <source>A shift map needs a map or geographic CRS, one epoch for all the data, and velocities from a plate or a model.</source>
      <translation>Un mapa de desplazamientos necesita un SRC proyectado o geográfico, una sola época para todos los datos, y velocidades de una placa o un modelo.</translation>
    </message>
    <message>
      <source>The layer covers no area, so there is nothing to draw a grid on.</source>
      <translation>La capa no cubre ningún área, así que no hay dónde dibujar una malla.</translation>
    </message>
    <message>
      <source>Post-seismic models need the stations' codes. Give {table} a column id.</source>
      <translation>Los modelos postsísmicos necesitan los códigos de las estaciones. Añada a {table} una columna id.</translation>
    </message>
    <message>
      <source>These stations have jumped, as at an earthquake, and have no model in {file}: {ids}. The IERS gives none where the ground hardly relaxed. But if that file is not whole, they can be a metre off, whatever their sigmas.</source>
      <translation>Estas estaciones han saltado, como en un sismo, y no tienen modelo en {file}: {ids}. El IERS no da ninguno donde el terreno apenas se relajó. Pero si ese archivo está incompleto, pueden errar en un metro, digan lo que digan sus sigmas.</translation>
    </message>
    <message>
      <source>These stations have jumped, as at an earthquake: {ids}. The column jump says when. The ground goes on moving after one, so their straight lines can be a metre off, whatever their sigmas. For ITRF2014 and later, transform them with that ITRF's post-seismic models (--psd).</source>
      <translation>Estas estaciones han dado un salto, como en un sismo: {ids}. La columna jump dice cuándo. El terreno sigue moviéndose después, así que sus rectas pueden errar en un metro, digan lo que digan sus sigmas. En ITRF2014 y posteriores, transfórmelas con los modelos postsísmicos de ese ITRF (--psd).</translation>
    </message>
    <message>
      <source>A station's solutions already jump at its earthquakes, so the event's offsets may be counted twice. Leave the event out.</source>
      <translation>Las soluciones de una estación ya saltan en sus sismos, así que los desplazamientos del sismo pueden contarse dos veces. Omita el sismo.</translation>
    </message>
    <message>
      <source>These columns still describe the input, and not the result: {names}.</source>
      <translation>Estas columnas siguen describiendo la entrada, y no el resultado: {names}.</translation>
    </message>
    <message>
      <source>{names} are taken as geocentric velocities. If they run east, north and up on the map, the result is wrong: call them ve, vn and vu.</source>
      <translation>{names} se toman como velocidades geocéntricas. Si van hacia el este, el norte y arriba en el mapa, el resultado es erróneo: llámelas ve, vn y vu.</translation>
    </message>
    <message>
      <source>The coordinates are now on a map, but {names} still run along the geocentric X, Y and Z, and not east, north and up.</source>
      <translation>Las coordenadas están ahora en un mapa, pero {names} siguen los ejes geocéntricos X, Y y Z, y no el este, el norte y la vertical.</translation>
    </message>
    <message>
      <source>Column {column} has {zones}, but every point is taken to be in UTM zone {own}. If those are UTM zones, transform each with its own CRS.</source>
      <translation>La columna {column} tiene {zones}, pero todos los puntos se toman en la zona UTM {own}. Si son zonas UTM, transforme cada una con su propio SRC.</translation>
    </message>
    <message>
      <source>{row}: an easting of {easting:g} m is hardly possible in UTM. Check the decimal mark, and that no space in a name has shifted the row.</source>
      <translation>{row}: una coordenada este de {easting:g} m es casi imposible en UTM. Revise el separador decimal, y que ningún espacio en un nombre haya desplazado la fila.</translation>
    </message>
    <message>
      <source>A table is written as text or, if its name ends in .xlsx, as a workbook. Rename {path}.</source>
      <translation>Una tabla se escribe como texto o, si su nombre termina en .xlsx, como libro. Cambie el nombre de {path}.</translation>
    </message>
    <message>
      <source>No column of {table} is known as a height. Say which it is (--columns h=NAME).</source>
      <translation>Ninguna columna de {table} se reconoce como altura. Indique cuál es (--columns h=NAME).</translation>
    </message>
    <message>
      <source>Z is to be transformed, but no column of {table} is known as a height, so none is changed. Say which it is (--columns h=NAME).</source>
      <translation>Se pide transformar Z, pero ninguna columna de {table} se reconoce como altura, así que no se cambia ninguna. Indique cuál es (--columns h=NOMBRE).</translation>
    </message>
    <message>
      <source>The table says that it is in {stated}, but it is taken to be in {crs}.</source>
      <translation>La tabla dice que está en {stated}, pero se toma como si estuviera en {crs}.</translation>
    </message>
    <message>
      <source>Say what the coordinates are: give their CRS, or their frame.</source>
      <translation>Diga qué son las coordenadas: indique su SRC o su marco.</translation>
    </message>
    <message>
      <source>There is no redundancy, so nothing checks the observations.</source>
      <translation>No hay redundancia, así que nada controla las observaciones.</translation>
    </message>
    <message>
      <source>The residuals are larger than the sigmas allow. Look for a blunder or a wrong fixed point, or give larger sigmas.</source>
      <translation>Los residuos son mayores de lo que admiten las sigmas. Busque un error grosero o un punto fijo erróneo, o indique sigmas mayores.</translation>
    </message>
    <message>
      <source>Suspect observations, the worst first: {names}. Remove one at a time.</source>
      <translation>Observaciones sospechosas, empezando por la peor: {names}. Quítelas de una en una.</translation>
    </message>
    <message>
      <source>There are fixed points, so the datum points are adjusted as new ones.</source>
      <translation>Hay puntos fijos, así que los puntos del datum se compensan como nuevos.</translation>
    </message>
    <message>
      <source>Height differences are taken as ellipsoidal. Correct levelled ones for the geoid first.</source>
      <translation>Los desniveles se toman como elipsoidales. Corrija antes por el geoide los de nivelación.</translation>
    </message>
    <message>
      <source>{count} campaigns have no epoch, and {given} epochs are given. Give one for each (--epochs).</source>
      <translation>Hay {count} campañas sin época, y se indicaron {given} épocas. Indique una para cada una (--epochs).</translation>
    </message>
    <message>
      <source>{table} lists these points twice: {ids}. Give each point its own id, and each campaign its own date.</source>
      <translation>{table} contiene estos puntos dos veces: {ids}. Dé a cada punto su propio id, y a cada campaña su propia fecha.</translation>
    </message>
    <message>
      <source>The roles in {table} are not used, since some are unknown. Write fixed, datum or new.</source>
      <translation>Los roles de {table} no se usan, porque algunos son desconocidos. Escriba fixed, datum o new.</translation>
    </message>
    <message>
      <source>{table} needs coordinates with their sigmas: x, y and z or h, with sigma or with sx, sy and sz.</source>
      <translation>{table} necesita coordenadas con sus sigmas: x, y, y z o h, con sigma o con sx, sy y sz.</translation>
    </message>
    <message>
      <source>The stations of {file} do not share an epoch. Bring them to one first.</source>
      <translation>Las estaciones de {file} no comparten época. Llévelas antes a una sola.</translation>
    </message>
    <message>
      <source>{file} lists these stations twice: {ids}. Keep one of each in the file.</source>
      <translation>{file} contiene estas estaciones dos veces: {ids}. Deje una de cada una en el archivo.</translation>
    </message>
    <message>
      <source>The datum points moved among each other, which distorts every velocity. Choose others.</source>
      <translation>Los puntos del datum se movieron entre sí, lo que falsea todas las velocidades. Elija otros.</translation>
    </message>
    <message>
      <source>No more than half of the points are congruent, so another group may be the stable one. Choose the datum points yourself.</source>
      <translation>No más de la mitad de los puntos son congruentes, así que el grupo estable podría ser otro. Elija usted los puntos del datum.</translation>
    </message>
    <message>
      <source>No more than half of the reference points are congruent, so another group may be the stable one. Choose the datum points yourself.</source>
      <translation>No más de la mitad de los puntos de referencia son congruentes, así que el grupo estable podría ser otro. Elija usted los puntos del datum.</translation>
    </message>
    <message>
      <source>none</source>
      <translation>ninguno</translation>
    </message>
    <message>
      <source>Ambiguous: another group of points may be the stable one. With the datum {datum}, these moved: {moved}. With the datum {group}, these did: {others}. Choose the datum points by what you know of the ground.</source>
      <translation>Resultado ambiguo: el grupo de puntos estable podría ser otro. Con el datum {datum}, se movieron: {moved}. Con el datum {group}, se movieron: {others}. Elija los puntos del datum según lo que sepa del terreno.</translation>
    </message>
    <message>
      <source>Ambiguous: the verdict depends on the defect. With defect {defect} ({motions}), these moved: {moved}. With defect {other} ({other_motions}), these did: {others}. Choose the smaller defect if the campaigns share their orientation and scale.</source>
      <translation>Resultado ambiguo: el veredicto depende del defecto. Con el defecto {defect} ({motions}), se movieron: {moved}. Con el defecto {other} ({other_motions}), se movieron: {others}. Elija el defecto menor si las campañas comparten orientación y escala.</translation>
    </message>
    <message>
      <source>The whole network turned, tilted or changed scale by {drift:.1f} ppm, which is taken as a change of datum. That is more than GNSS orbits explain. If the ground may have done so, choose the defect {defect}.</source>
      <translation>La red entera giró, se inclinó o cambió de escala en {drift:.1f} ppm, lo que se toma como un cambio de datum. Es más de lo que explican las órbitas GNSS. Si pudo hacerlo el terreno, elija el defecto {defect}.</translation>
    </message>
    <message>
      <source>The datum points are too few to check each other. A movement of theirs shows at the other points.</source>
      <translation>Los puntos del datum son muy pocos para controlarse entre sí. Un movimiento suyo aparece en los demás puntos.</translation>
    </message>
    <message>
      <source>With the defect 0 the datum points have no effect. Choose a defect.</source>
      <translation>Con defecto 0 los puntos del datum no tienen efecto. Elija un defecto.</translation>
    </message>
    <message>
      <source>These points moved unsteadily, so their velocities do not describe them: {ids}. Go by their displacements, or compare the campaigns two at a time.</source>
      <translation>Estos puntos se movieron de forma irregular, así que sus velocidades no los describen: {ids}. Guíese por sus desplazamientos, o compare las campañas de dos en dos.</translation>
    </message>
    <message>
      <source>Constant velocities do not explain the campaigns. Compare them two at a time.</source>
      <translation>Unas velocidades constantes no explican las campañas. Compárelas de dos en dos.</translation>
    </message>
    <message>
      <source>translation</source>
      <translation>traslación</translation>
    </message>
    <message>
      <source>translation and rotation</source>
      <translation>traslación y rotación</translation>
    </message>
    <message>
      <source>translation, rotation and scale</source>
      <translation>traslación, rotación y escala</translation>
    </message>
    <message>
      <source>translation, rotation and strain</source>
      <translation>traslación, rotación y deformación</translation>
    </message>
    <message>
      <source>translation and rotation about the vertical</source>
      <translation>traslación y rotación en torno a la vertical</translation>
    </message>
    <message>
      <source>nothing</source>
      <translation>nada</translation>
    </message>
    <message>
      <source>A network in {dimensions}D has no defect {defect}. Choose one of: {defects}.</source>
      <translation>Una red en {dimensions}D no tiene defecto {defect}. Elija uno de estos: {defects}.</translation>
    </message>
    <message>
      <source>The datum points ({ids}) cannot hold {motions} (defect {defect}): they are too few, or lie on one line or plane. Add points, or choose a smaller defect.</source>
      <translation>Los puntos del datum ({ids}) no pueden fijar {motions} (defecto {defect}): son muy pocos, o están en una misma recta o plano. Añada puntos, o elija un defecto menor.</translation>
    </message>
    <message>
      <source>A covariance matrix is not positive definite. Check the sigmas, or choose a larger defect.</source>
      <translation>Una matriz de covarianza no es definida positiva. Compruebe las sigmas, o elija un defecto mayor.</translation>
    </message>
    <message>
      <source>No movement is postulated, so only the smallest detectable ones are of use.</source>
      <translation>No se supone ningún movimiento, así que solo son útiles los mínimos detectables.</translation>
    </message>
    <message>
      <source>All points</source>
      <translation>Todos los puntos</translation>
    </message>
    <message>
      <source>The campaigns must be from 0.01 to 100 years apart.</source>
      <translation>Las campañas deben estar separadas entre 0.01 y 100 años.</translation>
    </message>
    <message>
      <source>The defect must be at least {least}, that of the observations, and below the number of coordinates. Change it, or add points.</source>
      <translation>El defecto debe ser al menos {least}, el de las observaciones, y menor que el número de coordenadas. Cámbielo, o añada puntos.</translation>
    </message>
    <message>
      <source>A velocity is not a finite number. Give 0 where nothing moves.</source>
      <translation>Una velocidad no es un número finito. Indique 0 donde nada se mueve.</translation>
    </message>
    <message>
      <source>More than {limit} coordinates cannot be compared at once. Compare the network in parts.</source>
      <translation>No se pueden comparar más de {limit} coordenadas a la vez. Compare la red por partes.</translation>
    </message>
    <message>
      <source>'{text}' is no movement. Write it as 'II: {first}=0.002', in m/yr and rad/yr, with any of: {names}.</source>
      <translation>'{text}' no es un movimiento. Escríbalo como 'II: {first}=0.002', en m/año y rad/año, con cualquiera de: {names}.</translation>
    </message>
    <message>
      <source>No observation reaches these points, which are left out: {ids}.</source>
      <translation>Ninguna observación llega a estos puntos, que se omiten: {ids}.</translation>
    </message>
    <message>
      <source>These fixed points lack a coordinate: {ids}. Fill it in, or make them new.</source>
      <translation>A estos puntos fijos les falta una coordenada: {ids}. Complétela, o deles el rol new.</translation>
    </message>
    <message>
      <source>Approximate coordinates were derived for {count} points.</source>
      <translation>Se calcularon coordenadas aproximadas para {count} puntos.</translation>
    </message>
    <message>
      <source>No point has a {axis}, so it counts from an arbitrary zero.</source>
      <translation>Ningún punto tiene {axis}, así que se cuenta desde un cero arbitrario.</translation>
    </message>
    <message>
      <source>Approximate coordinates cannot be derived for {ids}. Give them with the points.</source>
      <translation>No se pueden calcular coordenadas aproximadas para {ids}. Indíquelas con los puntos.</translation>
    </message>
    <message>
      <source>The network is in {count} pieces: no observation joins {ids} to the rest.</source>
      <translation>La red está en {count} partes: ninguna observación une {ids} con el resto.</translation>
    </message>
    <message>
      <source>Add one, or adjust the pieces apart.</source>
      <translation>Añada una, o compense las partes por separado.</translation>
    </message>
    <message>
      <source>Each piece rests on its own fixed points.</source>
      <translation>Cada parte se apoya en sus propios puntos fijos.</translation>
    </message>
    <message>
      <source>The points are not geocentric, so east, north and up stand for the baselines' X, Y and Z. Give one point's geocentric position.</source>
      <translation>Los puntos no son geocéntricos, así que este, norte y arriba representan X, Y y Z de las líneas base. Indique la posición geocéntrica de un punto.</translation>
    </message>
    <message>
      <source>Baselines</source>
      <translation>Líneas base</translation>
    </message>
    <message>
      <source>Distances</source>
      <translation>Distancias</translation>
    </message>
    <message>
      <source>Height differences</source>
      <translation>Desniveles</translation>
    </message>
    <message>
      <source>'{text}' is no precision. Write it as 3 mm + 0.5 ppm.</source>
      <translation>'{text}' no es una precisión. Escríbala como 3 mm + 0.5 ppm.</translation>
    </message>
    <message>
      <source>a sigma is zero, negative or missing. Give one above zero.</source>
      <translation>una sigma es cero, es negativa o falta. Indique una mayor que cero.</translation>
    </message>
    <message>
      <source>it starts and ends at one point. Correct an id.</source>
      <translation>empieza y termina en el mismo punto. Corrija un id.</translation>
    </message>
    <message>
      <source>the covariance is not positive definite. Check the order of its columns, and the correlation.</source>
      <translation>la covarianza no es definida positiva. Compruebe el orden de sus columnas, y la correlación.</translation>
    </message>
    <message>
      <source>a distance must be above zero. Correct it.</source>
      <translation>una distancia debe ser mayor que cero. Corríjala.</translation>
    </message>
    <message>
      <source>its two points have the same coordinates. Correct them.</source>
      <translation>sus dos puntos tienen las mismas coordenadas. Corríjalas.</translation>
    </message>
    <message>
      <source>These points are listed twice: {ids}. Give each its own id.</source>
      <translation>Estos puntos figuran dos veces: {ids}. Dé a cada uno su propio id.</translation>
    </message>
    <message>
      <source>A plane or levelling network needs map coordinates and heights. Project the points first.</source>
      <translation>Una red plana o de nivelación necesita coordenadas proyectadas y alturas. Proyecte antes los puntos.</translation>
    </message>
    <message>
      <source>{crs} does not count metres east and north. Use a CRS that does, or none.</source>
      <translation>{crs} no mide en metros hacia el este y el norte. Use un SRC que lo haga, o ninguno.</translation>
    </message>
    <message>
      <source>No point or block here is called {names}. The points are: {ids}.</source>
      <translation>Aquí ningún punto o bloque se llama {names}. Los puntos son: {ids}.</translation>
    </message>
    <message>
      <source>The adjustment does not settle. Check the approximate coordinates, and look for a gross error.</source>
      <translation>La compensación no converge. Compruebe las coordenadas aproximadas, y busque un error grosero.</translation>
    </message>
    <message>
      <source>The network can turn about its fixed points ({ids}): they are too few, or lie on one line. Fix more points, or adjust it free.</source>
      <translation>La red puede girar en torno a sus puntos fijos ({ids}): son muy pocos, o están alineados. Fije más puntos, o compénsela como red libre.</translation>
    </message>
    <message>
      <source>Every point is fixed, so there is nothing to adjust. Make some new.</source>
      <translation>Todos los puntos son fijos, así que no hay nada que compensar. Dé a algunos el rol new.</translation>
    </message>
    <message>
      <source>The observations do not hold the network at or near {ids}. Add observations there.</source>
      <translation>Las observaciones no sujetan la red en {ids} o en sus cercanías. Añada observaciones allí.</translation>
    </message>
    <message>
      <source>Block {name} ({ids}) has no strain: that needs three points off one line or, in space, four off one plane. Add points to it.</source>
      <translation>El bloque {name} ({ids}) no da deformación: hacen falta tres puntos no alineados o, en el espacio, cuatro no coplanarios. Añádale puntos.</translation>
    </message>
    <message>
      <source>a velocity is missing. Fill it in, or remove the row.</source>
      <translation>falta una velocidad. Complétela, o quite la fila.</translation>
    </message>
    <message>
      <source>Strain in space needs heights, and vertical velocities. Add them, or stay in the plane.</source>
      <translation>La deformación en el espacio necesita alturas y velocidades verticales. Añádalas, o trabaje en el plano.</translation>
    </message>
    <message>
      <source>{count} of {all} triangles are too thin to give a strain, and are left out.</source>
      <translation>{count} de {all} triángulos son demasiado estrechos para dar una deformación, y se omiten.</translation>
    </message>
    <message>
      <source>Every observation is switched off. Switch some on.</source>
      <translation>Todas las observaciones están desactivadas. Active algunas.</translation>
    </message>
    <message>
      <source>Observations switched off: {names}.</source>
      <translation>Observaciones desactivadas: {names}.</translation>
    </message>
    <message>
      <source>There are no observations. Give baselines, distances or height differences.</source>
      <translation>No hay observaciones. Indique líneas base, distancias o desniveles.</translation>
    </message>
    <message>
      <source>Every pair can be planned for up to {limit} points. Give a table of the planned pairs.</source>
      <translation>Se pueden planificar todos los pares hasta con {limit} puntos. Indique una tabla de los pares planificados.</translation>
    </message>
    <message>
      <source>{table} has baselines as east, north and up, which differ from point to point. Give them as geocentric dx, dy, dz.</source>
      <translation>{table} tiene líneas base en este, norte y arriba, direcciones que varían de un punto a otro. Indíquelas como dx, dy, dz geocéntricas.</translation>
    </message>
    <message>
      <source>These observations do not make a network of that dimension. Height differences alone are 1D, baselines with dz are 3D, and so are height differences with other observations.</source>
      <translation>Estas observaciones no forman una red de esa dimensión. Los desniveles solos son 1D; las líneas base con dz son 3D, y también los desniveles con otras observaciones.</translation>
    </message>
    <message>
      <source>'{role}' is no role. Write fixed, datum or new.</source>
      <translation>'{role}' no es un rol. Escriba fixed, datum o new.</translation>
    </message>
    <message>
      <source>{table} has no column {name}. Its columns are: {names}. Rename one.</source>
      <translation>{table} no tiene columna {name}. Sus columnas son: {names}. Cambie el nombre de una.</translation>
    </message>
    <message>
      <source>the point '{id}' is not among the points. Add it, or correct the id.</source>
      <translation>el punto '{id}' no está entre los puntos. Añádalo, o corrija el id.</translation>
    </message>
    <message>
      <source>a planned point lacks a coordinate. Fill it in.</source>
      <translation>a un punto previsto le falta una coordenada. Complétela.</translation>
    </message>
    <message>
      <source>{table} has no sigmas. Add a column sigma, or give a precision such as 3 mm + 0.5 ppm.</source>
      <translation>{table} no tiene sigmas. Añada una columna sigma, o indique una precisión como 3 mm + 0.5 ppm.</translation>
    </message>
    <message>
      <source>The campaigns were adjusted again with {ids} set free.</source>
      <translation>Las campañas se compensaron de nuevo dejando libres {ids}.</translation>
    </message>
    <message>
      <source>The fixed points are not compared: {ids}.</source>
      <translation>Los puntos fijos no se comparan: {ids}.</translation>
    </message>
    <message>
      <source>Several monuments share a code: {ids}. Their ids have the DOMES number added.</source>
      <translation>Varios monumentos comparten un código: {ids}. A sus ids se les añade el número DOMES.</translation>
    </message>
    <message>
      <source>These points are in one campaign only, and are left out: {ids}.</source>
      <translation>Estos puntos están en una sola campaña, y se omiten: {ids}.</translation>
    </message>
    <message>
      <source>Too few points are in three campaigns or more to tell their velocities from the defect {defect}. Compare the campaigns two at a time, or choose a smaller defect.</source>
      <translation>Hay muy pocos puntos en tres campañas o más para distinguir sus velocidades del defecto {defect}. Compare las campañas de dos en dos, o elija un defecto menor.</translation>
    </message>
    <message>
      <source>The campaigns are too many to test each point for unsteady movement. Compare fewer at a time.</source>
      <translation>Las campañas son demasiadas para probar si cada punto se movió de forma irregular. Compare menos a la vez.</translation>
    </message>
    <message>
      <source>The reference points ({ids}) cannot hold the defect {defect}, so the search is among all the points.</source>
      <translation>Los puntos de referencia ({ids}) no pueden fijar el defecto {defect}, así que se busca entre todos los puntos.</translation>
    </message>
    <message>
      <source>A comparison needs two campaigns or more. Add another.</source>
      <translation>Una comparación necesita dos campañas o más. Añada otra.</translation>
    </message>
    <message>
      <source>These campaigns have no epoch: {names}. Give each one.</source>
      <translation>Estas campañas no tienen época: {names}. Indique la de cada una.</translation>
    </message>
    <message>
      <source>{first} and {second} have the same epoch, {epoch}. Correct one, or adjust them together.</source>
      <translation>{first} y {second} tienen la misma época, {epoch}. Corrija una, o compénselas juntas.</translation>
    </message>
    <message>
      <source>{first} and {second} differ in their dimensions or kind of coordinates. Adjust them alike.</source>
      <translation>{first} y {second} difieren en sus dimensiones o en el tipo de coordenadas. Compénselas de la misma forma.</translation>
    </message>
    <message>
      <source>The campaigns are in {first} and {second}. Transform them to one first.</source>
      <translation>Las campañas están en {first} y {second}. Transfórmelas antes a uno solo.</translation>
    </message>
    <message>
      <source>The observations of {name} have the defect {least}. Choose that or a larger one.</source>
      <translation>Las observaciones de {name} tienen defecto {least}. Elija ese o uno mayor.</translation>
    </message>
    <message>
      <source>The points that {name} shares with the other campaigns ({ids}) are too few, or lie on one line, for the defect {defect}. Check the ids, or choose a smaller defect.</source>
      <translation>Los puntos que {name} comparte con las demás campañas ({ids}) son muy pocos, o están alineados, para el defecto {defect}. Compruebe los ids, o elija un defecto menor.</translation>
    </message>
    <message>
      <source>No point ties {name} to the other campaigns. Check the ids.</source>
      <translation>Ningún punto enlaza {name} con las demás campañas. Compruebe los ids.</translation>
    </message>
    <message>
      <source>No point ties {name} to the earlier campaigns. Check the ids.</source>
      <translation>Ningún punto enlaza {name} con las campañas anteriores. Compruebe los ids.</translation>
    </message>
    <message>
      <source>Each date in {table} became a campaign: {dates}. If a campaign took several days, give all its rows one date.</source>
      <translation>Cada fecha de {table} se tomó como una campaña: {dates}. Si una campaña duró varios días, dé a todas sus filas una misma fecha.</translation>
    </message>
    <message>
      <source>{worst} (σ₀ {high:.2f}) is much noisier than {best} (σ₀ {low:.2f}), but the tests take them as alike. Check its observations and sigmas.</source>
      <translation>{worst} (σ₀ {high:.2f}) tiene mucho más ruido que {best} (σ₀ {low:.2f}), pero las pruebas las tratan por igual. Compruebe sus observaciones y sigmas.</translation>
    </message>
    <message>
      <source>The exaggeration must be a positive number, or 0 for automatic.</source>
      <translation>La exageración debe ser un número positivo, o 0 para que sea automática.</translation>
    </message>
    <message>
      <source>{length}  (drawn × {times})</source>
      <translation>{length}  (dibujado × {times})</translation>
    </message>
    <message>
      <source>From {source} to {target}.</source>
      <translation>De {source} a {target}.</translation>
    </message>
    <message>
      <source>Local coordinates, with no CRS given.</source>
      <translation>Coordenadas locales, sin SRC indicado.</translation>
    </message>
    <message>
      <source>Points that are switched off, with their errors: {points}.</source>
      <translation>Puntos desactivados, con su error: {points}.</translation>
    </message>
    <message>
      <source>Suspect points that are not counted, with their errors: {points}.</source>
      <translation>Puntos sospechosos que no se cuentan, con su error: {points}.</translation>
    </message>
    <message>
      <source>Free network, on {ids}.</source>
      <translation>Red libre, sobre {ids}.</translation>
    </message>
    <message>
      <source>Fixed: {ids}.</source>
      <translation>Puntos fijos: {ids}.</translation>
    </message>
    <message>
      <source>Epoch {epoch}.</source>
      <translation>Época {epoch}.</translation>
    </message>
    <message>
      <source>The velocities are relative to {ids}.</source>
      <translation>Las velocidades son relativas a {ids}.</translation>
    </message>
    <message>
      <source>The velocities are in the datum of the input.</source>
      <translation>Las velocidades están en el datum de los datos de entrada.</translation>
    </message>
    <message>
      <source>Campaigns of {epochs}.</source>
      <translation>Campañas de {epochs}.</translation>
    </message>
    <message>
      <source>Coordinates in {crs}.</source>
      <translation>Coordenadas en {crs}.</translation>
    </message>
    <message>
      <source>Heights, with no CRS given.</source>
      <translation>Alturas, sin SRC indicado.</translation>
    </message>
    <message>
      <source>No CRS is given, so the points are drawn on WGS 84.</source>
      <translation>No se indicó un SRC, así que los puntos se dibujan sobre WGS 84.</translation>
    </message>
    <message>
      <source>A circle holds the residuals of 95 % of new points there.</source>
      <translation>Un círculo contiene los residuos del 95 % de los puntos nuevos en ese lugar.</translation>
    </message>
    <message>
      <source>An ellipse shows how well the transformation is known at its point.</source>
      <translation>Una elipse muestra con qué precisión se conoce la transformación en su punto.</translation>
    </message>
    <message>
      <source>Fitted area</source>
      <translation>Área del ajuste</translation>
    </message>
    <message>
      <source>Residuals, from each target towards its transformed source. The largest are named.</source>
      <translation>Residuos, desde cada destino hacia su origen transformado. Los mayores llevan su nombre.</translation>
    </message>
    <message>
      <source>Error ellipses (95 %)</source>
      <translation>Elipses de error (95 %)</translation>
    </message>
    <message>
      <source>Error surface: the errors, interpolated between the points.</source>
      <translation>Superficie de error: los errores, interpolados entre los puntos.</translation>
    </message>
    <message>
      <source>Applicable map scale, by the worst corner of each triangle.</source>
      <translation>Escala aplicable, según el peor vértice de cada triángulo.</translation>
    </message>
    <message>
      <source>Accuracy</source>
      <translation>Exactitud</translation>
    </message>
    <message>
      <source>Fitted transformation</source>
      <translation>Ajuste de una transformación</translation>
    </message>
    <message>
      <source>Checked transformation</source>
      <translation>Verificación de una transformación</translation>
    </message>
    <message>
      <source>Residuals of the points that count, with the symbols of the map.</source>
      <translation>Residuos de los puntos que se cuentan, con los símbolos del mapa.</translation>
    </message>
    <message>
      <source>Number of points</source>
      <translation>Número de puntos</translation>
    </message>
    <message>
      <source>The same residuals, by their size.</source>
      <translation>Los mismos residuos, según su tamaño.</translation>
    </message>
    <message>
      <source>{all} points: {fit} fitted, {check} for checking and {off} switched off.</source>
      <translation>{all} puntos. De ajuste: {fit}; de verificación: {check}; desactivados: {off}.</translation>
    </message>
    <message>
      <source>Id</source>
      <translation>Id</translation>
    </message>
    <message>
      <source>Coordinates</source>
      <translation>Coordenadas</translation>
    </message>
    <message>
      <source>What it does</source>
      <translation>Qué hace</translation>
    </message>
    <message>
      <source>Result</source>
      <translation>Resultado</translation>
    </message>
    <message>
      <source>Scale − 1</source>
      <translation>Escala − 1</translation>
    </message>
    <message>
      <source>° Does not differ significantly from zero.</source>
      <translation>° No difiere significativamente de cero.</translation>
    </message>
    <message>
      <source>The rotation is anticlockwise, and α is the same angle clockwise.</source>
      <translation>La rotación es antihoraria, y α es el mismo ángulo en sentido horario.</translation>
    </message>
    <message>
      <source>Rotations are position vector. For coordinate frame, change their signs.</source>
      <translation>Rotaciones como vector de posición. Para marco de coordenadas, cambie sus signos.</translation>
    </message>
    <message>
      <source>About the centroid P = ({pivot}).</source>
      <translation>En torno al centroide P = ({pivot}).</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>Valor</translation>
    </message>
    <message>
      <source>Std. error</source>
      <translation>Error est.</translation>
    </message>
    <message>
      <source>Cross-validated</source>
      <translation>Validación cruzada</translation>
    </message>
    <message>
      <source>Mean</source>
      <translation>Media</translation>
    </message>
    <message>
      <source>Maximum</source>
      <translation>Máximo</translation>
    </message>
    <message>
      <source>Minimum</source>
      <translation>Mínimo</translation>
    </message>
    <message>
      <source>Std. dev.</source>
      <translation>Desv. est.</translation>
    </message>
    <message>
      <source>RMS</source>
      <translation>RMS</translation>
    </message>
    <message>
      <source>Cross-validated: each fitted point, in a fit made without it.</source>
      <translation>Validación cruzada: cada punto de ajuste, en un ajuste hecho sin él.</translation>
    </message>
    <message>
      <source>Vertical RMS {rms}.</source>
      <translation>RMS vertical: {rms}.</translation>
    </message>
    <message>
      <source>Errors in space (m)</source>
      <translation>Errores en el espacio (m)</translation>
    </message>
    <message>
      <source>Horizontal errors (m)</source>
      <translation>Errores horizontales (m)</translation>
    </message>
    <message>
      <source>Global test: it needs sigmas for the points, and redundancy.</source>
      <translation>Prueba global: necesita sigmas de los puntos, y redundancia.</translation>
    </message>
    <message>
      <source>Global test passed: vᵀPv {statistic:.2f} is within {critical:.2f}.</source>
      <translation>Prueba global superada: vᵀPv {statistic:.2f} no excede {critical:.2f}.</translation>
    </message>
    <message>
      <source>Global test failed: vᵀPv {statistic:.2f} exceeds {critical:.2f}. The model, a point or the sigmas are wrong.</source>
      <translation>Prueba global no superada: vᵀPv {statistic:.2f} excede {critical:.2f}. Falla el modelo, un punto o las sigmas.</translation>
    </message>
    <message>
      <source>Robust fit, over all points together: {ids}.</source>
      <translation>Ajuste robusto, sobre todos los puntos a la vez: {ids}.</translation>
    </message>
    <message>
      <source>Data snooping, over all points together: {ids}.</source>
      <translation>Data snooping, sobre todos los puntos a la vez: {ids}.</translation>
    </message>
    <message>
      <source>Each point was held against its neighbours, allowing for the roughness there.</source>
      <translation>Cada punto se contrastó con sus vecinos, teniendo en cuenta la irregularidad de la zona.</translation>
    </message>
    <message>
      <source>Each point was held against the model of the others.</source>
      <translation>Cada punto se contrastó con el modelo de los demás.</translation>
    </message>
    <message>
      <source>Raw differences that stand out: {ids}.</source>
      <translation>Diferencias brutas que destacan: {ids}.</translation>
    </message>
    <message>
      <source>A blunder must reach {size} at the weakest point, {id}, to be found four times in five.</source>
      <translation>En el punto más débil, {id}, un error grosero debe alcanzar {size} para detectarse cuatro de cada cinco veces.</translation>
    </message>
    <message>
      <source>Too few points check {ids}, so no blunder can be found there. Add points.</source>
      <translation>Hay muy pocos puntos que controlen {ids}, así que allí no puede detectarse ningún error grosero. Añada puntos.</translation>
    </message>
    <message>
      <source>Tests, at {level:g} %</source>
      <translation>Pruebas, al {level:g} %</translation>
    </message>
    <message>
      <source>Correlations</source>
      <translation>Correlaciones</translation>
    </message>
    <message>
      <source>ΔU</source>
      <translation>Δh</translation>
    </message>
    <message>
      <source>Error in space</source>
      <translation>Error en el espacio</translation>
    </message>
    <message>
      <source>Horizontal error</source>
      <translation>Error horizontal</translation>
    </message>
    <message>
      <source>Standardised</source>
      <translation>Estandarizado</translation>
    </message>
    <message>
      <source>Redundancy</source>
      <translation>Redundancia</translation>
    </message>
    <message>
      <source>Detectable</source>
      <translation>Detectable</translation>
    </message>
    <message>
      <source>Uncertainty</source>
      <translation>Incertidumbre</translation>
    </message>
    <message>
      <source>suspect</source>
      <translation>sospechoso</translation>
    </message>
    <message>
      <source>Residuals: transformed minus target (m)</source>
      <translation>Residuos: transformado menos destino (m)</translation>
    </message>
    <message>
      <source>Role</source>
      <translation>Rol</translation>
    </message>
    <message>
      <source>Scale</source>
      <translation>Escala</translation>
    </message>
    <message>
      <source>Rotation</source>
      <translation>Rotación</translation>
    </message>
    <message>
      <source>No redundancy, so no σ₀ and no standard errors.</source>
      <translation>Sin redundancia no hay σ₀ ni errores estándar.</translation>
    </message>
    <message>
      <source>σ₀ = {sigma0}, with {dof} degrees of freedom.</source>
      <translation>σ₀ = {sigma0}, con {dof} grados de libertad.</translation>
    </message>
    <message>
      <source>σ₀ = {sigma0:.2f} times the stated sigmas, with {dof} degrees of freedom.</source>
      <translation>σ₀ = {sigma0:.2f} veces las sigmas indicadas, con {dof} grados de libertad.</translation>
    </message>
    <message>
      <source>The datum does not move the data.</source>
      <translation>El datum no desplaza los datos.</translation>
    </message>
    <message>
      <source>Moves the data {size} {direction}.</source>
      <translation>Desplaza los datos {size} {direction}.</translation>
    </message>
    <message>
      <source>Heights rise by {size}.</source>
      <translation>Las alturas suben {size}.</translation>
    </message>
    <message>
      <source>Heights fall by {size}.</source>
      <translation>Las alturas bajan {size}.</translation>
    </message>
    <message>
      <source>Its accuracy is not stated.</source>
      <translation>No declara su exactitud.</translation>
    </message>
    <message>
      <source>Exact, by definition.</source>
      <translation>Exacta, por definición.</translation>
    </message>
    <message>
      <source>Good to {size}.</source>
      <translation>Exactitud de {size}.</translation>
    </message>
    <message>
      <source>{frame} at {epoch}</source>
      <translation>{frame} en {epoch}</translation>
    </message>
    <message>
      <source>From {source} to {target}. Route: {name}.</source>
      <translation>De {source} a {target}. Ruta: {name}.</translation>
    </message>
    <message>
      <source>to the north</source>
      <translation>al norte</translation>
    </message>
    <message>
      <source>to the north-east</source>
      <translation>al noreste</translation>
    </message>
    <message>
      <source>to the east</source>
      <translation>al este</translation>
    </message>
    <message>
      <source>to the south-east</source>
      <translation>al sureste</translation>
    </message>
    <message>
      <source>to the south</source>
      <translation>al sur</translation>
    </message>
    <message>
      <source>to the south-west</source>
      <translation>al suroeste</translation>
    </message>
    <message>
      <source>to the west</source>
      <translation>al oeste</translation>
    </message>
    <message>
      <source>to the north-west</source>
      <translation>al noroeste</translation>
    </message>
    <message>
      <source>Upwards</source>
      <translation>Hacia arriba</translation>
    </message>
    <message>
      <source>Downwards</source>
      <translation>Hacia abajo</translation>
    </message>
    <message>
      <source>Cut short</source>
      <translation>Acortada</translation>
    </message>
    <message>
      <source>Fitted point</source>
      <translation>Punto de ajuste</translation>
    </message>
    <message>
      <source>Check point</source>
      <translation>Punto de verificación</translation>
    </message>
    <message>
      <source>Suspect point</source>
      <translation>Punto sospechoso</translation>
    </message>
    <message>
      <source>Datum point</source>
      <translation>Punto del datum</translation>
    </message>
    <message>
      <source>Other point</source>
      <translation>Otro punto</translation>
    </message>
    <message>
      <source>Point</source>
      <translation>Punto</translation>
    </message>
    <message>
      <source>Moved</source>
      <translation>Se movió</translation>
    </message>
    <message>
      <source>Moved up</source>
      <translation>Subió</translation>
    </message>
    <message>
      <source>Moved down</source>
      <translation>Bajó</translation>
    </message>
    <message>
      <source>Network adjustment</source>
      <translation>Compensación de la red</translation>
    </message>
    <message>
      <source>Free in {motions}, on {ids}.</source>
      <translation>Libre en {motions}, sobre {ids}.</translation>
    </message>
    <message>
      <source>Sigmas are scaled by σ₀.</source>
      <translation>Las sigmas están escaladas por σ₀.</translation>
    </message>
    <message>
      <source>Sigmas are those given, not scaled.</source>
      <translation>Las sigmas son las indicadas, sin escalar.</translation>
    </message>
    <message>
      <source>Distances are taken as straight lines in space, between the marks.</source>
      <translation>Las distancias se toman como rectas en el espacio, entre las marcas.</translation>
    </message>
    <message>
      <source>Distances are taken as horizontal, and reduced to the map already.</source>
      <translation>Las distancias se toman como horizontales y ya reducidas a la proyección.</translation>
    </message>
    <message>
      <source>Significance level {level:g}.</source>
      <translation>Nivel de significación {level:g}.</translation>
    </message>
    <message>
      <source>Adjustment in {count}D</source>
      <translation>Compensación en {count}D</translation>
    </message>
    <message>
      <source>Global (χ²)</source>
      <translation>Global (χ²)</translation>
    </message>
    <message>
      <source>passed</source>
      <translation>superada</translation>
    </message>
    <message>
      <source>failed</source>
      <translation>no superada</translation>
    </message>
    <message>
      <source>Points (m, sigmas in mm)</source>
      <translation>Puntos (m, sigmas en mm)</translation>
    </message>
    <message>
      <source>Residual</source>
      <translation>Residuo</translation>
    </message>
    <message>
      <source>From</source>
      <translation>Desde</translation>
    </message>
    <message>
      <source>To</source>
      <translation>Hasta</translation>
    </message>
    <message>
      <source>Test</source>
      <translation>Prueba</translation>
    </message>
    <message>
      <source>Residuals are adjusted minus observed. A test above 1 marks a suspect.</source>
      <translation>Los residuos son compensado menos observado. Una prueba mayor que 1 señala una observación sospechosa.</translation>
    </message>
    <message>
      <source>mm/yr</source>
      <translation>mm/año</translation>
    </message>
    <message>
      <source>10⁻⁹/yr</source>
      <translation>10⁻⁹/año</translation>
    </message>
    <message>
      <source>Principal {name}</source>
      <translation>Principal {name}</translation>
    </message>
    <message>
      <source>Azimuth of e1</source>
      <translation>Acimut de e1</translation>
    </message>
    <message>
      <source>No significant motion: {statistic:.2f} against {critical:.2f}.</source>
      <translation>Sin movimiento significativo: {statistic:.2f} frente a {critical:.2f}.</translation>
    </message>
    <message>
      <source>The block moves or deforms: {statistic:.2f} against {critical:.2f}.</source>
      <translation>El bloque se mueve o se deforma: {statistic:.2f} frente a {critical:.2f}.</translation>
    </message>
    <message>
      <source>Uniform strain does not explain the velocities ({statistic:.1f} against {critical:.2f}), so these are mean rates and their sigmas are too small.</source>
      <translation>Una deformación uniforme no explica las velocidades ({statistic:.1f} frente a {critical:.2f}), así que estas son tasas medias y sus sigmas son demasiado pequeñas.</translation>
    </message>
    <message>
      <source>Sensitivity, in metres and years: {trace:.4g}.</source>
      <translation>Sensibilidad, en metros y años: {trace:.4g}.</translation>
    </message>
    <message>
      <source>Block {name}, {count} points</source>
      <translation>Bloque {name}, {count} puntos</translation>
    </message>
    <message>
      <source>All {count} points as one block</source>
      <translation>Los {count} puntos como un solo bloque</translation>
    </message>
    <message>
      <source>Rate</source>
      <translation>Tasa</translation>
    </message>
    <message>
      <source>East</source>
      <translation>Este</translation>
    </message>
    <message>
      <source>North</source>
      <translation>Norte</translation>
    </message>
    <message>
      <source>Up</source>
      <translation>Vertical</translation>
    </message>
    <message>
      <source>Rotation, anticlockwise</source>
      <translation>Rotación antihoraria</translation>
    </message>
    <message>
      <source>Rotation about east</source>
      <translation>Rotación sobre el eje este</translation>
    </message>
    <message>
      <source>Rotation about north</source>
      <translation>Rotación sobre el eje norte</translation>
    </message>
    <message>
      <source>Scale east</source>
      <translation>Escala este</translation>
    </message>
    <message>
      <source>Scale north</source>
      <translation>Escala norte</translation>
    </message>
    <message>
      <source>Scale up</source>
      <translation>Escala vertical</translation>
    </message>
    <message>
      <source>Obliquity east–north</source>
      <translation>Oblicuidad este–norte</translation>
    </message>
    <message>
      <source>Obliquity east–up</source>
      <translation>Oblicuidad este–vertical</translation>
    </message>
    <message>
      <source>Obliquity north–up</source>
      <translation>Oblicuidad norte–vertical</translation>
    </message>
    <message>
      <source>Comparison of campaigns</source>
      <translation>Comparación de campañas</translation>
    </message>
    <message>
      <source>Datum, by search: {ids}.</source>
      <translation>Datum, por búsqueda: {ids}.</translation>
    </message>
    <message>
      <source>Datum, as chosen: {ids}.</source>
      <translation>Datum elegido: {ids}.</translation>
    </message>
    <message>
      <source>Defect {defect}: {motions} of the whole network cannot be seen.</source>
      <translation>Defecto {defect}: no es posible observar {motions} de la red entera.</translation>
    </message>
    <message>
      <source>Defect 0: the campaigns are taken to be in one datum already.</source>
      <translation>Defecto 0: se supone que las campañas ya están en un mismo datum.</translation>
    </message>
    <message>
      <source>All velocities</source>
      <translation>Todas las velocidades</translation>
    </message>
    <message>
      <source>congruent</source>
      <translation>congruentes</translation>
    </message>
    <message>
      <source>movement</source>
      <translation>movimiento</translation>
    </message>
    <message>
      <source>Datum points</source>
      <translation>Puntos del datum</translation>
    </message>
    <message>
      <source>Constant velocities</source>
      <translation>Velocidades constantes</translation>
    </message>
    <message>
      <source>Significance level {level:g}, and {each:.2g} for each point.</source>
      <translation>Nivel de significación {level:g}, y {each:.2g} para cada punto.</translation>
    </message>
    <message>
      <source>Sigmas are scaled by the pooled σ₀ of {sigma0:.3f}, with {dof} degrees of freedom.</source>
      <translation>Las sigmas están escaladas por el σ₀ conjunto de {sigma0:.3f}, con {dof} grados de libertad.</translation>
    </message>
    <message>
      <source>A point has two such tests: of its velocity and its steadiness.</source>
      <translation>Cada punto tiene dos de estas pruebas: la de su velocidad y la de su regularidad.</translation>
    </message>
    <message>
      <source>Ambiguous: the verdict depends on the defect. See the other reading below.</source>
      <translation>Resultado ambiguo: el veredicto depende del defecto. Vea abajo la otra interpretación.</translation>
    </message>
    <message>
      <source>Ambiguous: another group of points may be the stable one. See the other reading below.</source>
      <translation>Resultado ambiguo: el grupo de puntos estable podría ser otro. Vea abajo la otra interpretación.</translation>
    </message>
    <message>
      <source>moved</source>
      <translation>se movió</translation>
    </message>
    <message>
      <source>moved up</source>
      <translation>subió</translation>
    </message>
    <message>
      <source>moved down</source>
      <translation>bajó</translation>
    </message>
    <message>
      <source>moved unsteadily</source>
      <translation>se movió de forma irregular</translation>
    </message>
    <message>
      <source>Velocities (mm/yr)</source>
      <translation>Velocidades (mm/año)</translation>
    </message>
    <message>
      <source>Test is the statistic over its critical value.</source>
      <translation>Prueba es el estadístico dividido por su valor crítico.</translation>
    </message>
    <message>
      <source>Datum: {ids}. Defect {defect}: {motions}.</source>
      <translation>Datum: {ids}. Defecto {defect}: {motions}.</translation>
    </message>
    <message>
      <source>These datum points are congruent: {statistic:.2f} against {critical:.2f}.</source>
      <translation>Estos puntos del datum son congruentes: {statistic:.2f} frente a {critical:.2f}.</translation>
    </message>
    <message>
      <source>These datum points are not congruent: {statistic:.2f} against {critical:.2f}.</source>
      <translation>Estos puntos del datum no son congruentes: {statistic:.2f} frente a {critical:.2f}.</translation>
    </message>
    <message>
      <source>Another reading</source>
      <translation>Otra interpretación</translation>
    </message>
    <message>
      <source>{rate:g} × 10⁻⁹/yr</source>
      <translation>{rate:g} × 10⁻⁹/año</translation>
    </message>
    <message>
      <source>Network design</source>
      <translation>Diseño de la red</translation>
    </message>
    <message>
      <source>Two campaigns {years:g} yr apart, at the significance level {level:g}, with the sigmas taken as known.</source>
      <translation>Dos campañas con un intervalo en años de {years:g}, nivel de significación {level:g} y las sigmas tomadas como conocidas.</translation>
    </message>
    <message>
      <source>A comparison by default scales the sigmas by σ₀, here with {dof} degrees of freedom. Then the power is {power:.1%}, and the detectable movements are {factor:.2f} times as large.</source>
      <translation>Una comparación escala de forma predeterminada las sigmas por σ₀, aquí con {dof} grados de libertad. Entonces la potencia es del {power:.1%}, y los movimientos detectables se multiplican por {factor:.2f}.</translation>
    </message>
    <message>
      <source>Fixed-cofactor figure</source>
      <translation>Cifra con cofactores fijos</translation>
    </message>
    <message>
      <source>Largest σ (mm/yr)</source>
      <translation>σ máxima (mm/año)</translation>
    </message>
    <message>
      <source>Detectable, best point (mm)</source>
      <translation>Detectable, mejor punto (mm)</translation>
    </message>
    <message>
      <source>Detectable, worst point (mm)</source>
      <translation>Detectable, peor punto (mm)</translation>
    </message>
    <message>
      <source>The test uses vᵀQ⁺v, which no datum changes. Even-Tzur's fixed-cofactor figure changes the datum of the velocities alone, and is no test statistic.</source>
      <translation>La prueba usa vᵀQ⁺v, que ningún datum altera. La cifra con cofactores fijos de Even-Tzur cambia solo el datum de las velocidades, y no es un estadístico de prueba.</translation>
    </message>
    <message>
      <source>Global test of the postulated movement</source>
      <translation>Prueba global del movimiento supuesto</translation>
    </message>
    <message>
      <source>Datums side by side</source>
      <translation>Comparación de datums</translation>
    </message>
    <message>
      <source>Weakest</source>
      <translation>Más débil</translation>
    </message>
    <message>
      <source>Detectable is the movement (mm) that the point's own test finds with a power of {power:.0%}, in its weakest direction.</source>
      <translation>Detectable es el movimiento (mm) que la prueba del propio punto encuentra con una potencia del {power:.0%}, en su dirección más débil.</translation>
    </message>
    <message>
      <source>Velocities (mm/yr) in the datum {name}</source>
      <translation>Velocidades (mm/año) en el datum {name}</translation>
    </message>
    <message>
      <source>Suspect observation</source>
      <translation>Observación sospechosa</translation>
    </message>
    <message>
      <source>Extension</source>
      <translation>Extensión</translation>
    </message>
    <message>
      <source>Compression</source>
      <translation>Compresión</translation>
    </message>
    <message>
      <source>Too large for the scale</source>
      <translation>Excede la escala</translation>
    </message>
    <message>
      <source>Principal strain rates: outwards for extension, and inwards for compression.</source>
      <translation>Tasas de deformación principales: hacia fuera la extensión, y hacia dentro la compresión.</translation>
    </message>
    <message>
      <source>Vertical movement</source>
      <translation>Movimiento vertical</translation>
    </message>
    <message>
      <source>Up is drawn towards the north.</source>
      <translation>La componente vertical se dibuja hacia el norte.</translation>
    </message>
    <message>
      <source>No single point moved significantly.</source>
      <translation>Ningún punto por sí solo se movió significativamente.</translation>
    </message>
    <message>
      <source>Moved: {ids}.</source>
      <translation>Con movimiento: {ids}.</translation>
    </message>
    <message>
      <source>In height, from {first} to {last}, by the fitted velocity: {movements}.</source>
      <translation>En altura, de {first} a {last}, según la velocidad estimada: {movements}.</translation>
    </message>
    <message>
      <source>In height, from {first} to {last}: {movements}.</source>
      <translation>En altura, de {first} a {last}: {movements}.</translation>
    </message>
    <message>
      <source>{id} moved unsteadily. Measured from {first}: {final} at {last}.</source>
      <translation>{id} se movió de forma irregular. Medido desde {first}: {final} en {last}.</translation>
    </message>
    <message>
      <source>{id} moved unsteadily. Measured from {first}: {largest} at {epoch}, and {final} at {last}.</source>
      <translation>{id} se movió de forma irregular. Medido desde {first}: {largest} en {epoch}, y {final} en {last}.</translation>
    </message>
    <message>
      <source>These moved unsteadily too: {ids}.</source>
      <translation>Estos también se movieron de forma irregular: {ids}.</translation>
    </message>
    <message>
      <source>unsteady, {largest} at {epoch}</source>
      <translation>irregular, {largest} en {epoch}</translation>
    </message>
    <message>
      <source>{movement} (fitted)</source>
      <translation>{movement} (estimado)</translation>
    </message>
    <message>
      <source>The network.</source>
      <translation>La red.</translation>
    </message>
    <message>
      <source>The 95 % confidence regions are to the scale of the reference.</source>
      <translation>Las regiones de confianza del 95 % están a la escala de la referencia.</translation>
    </message>
    <message>
      <source>Arrows and ellipses are horizontal. Labels give vertical movement.</source>
      <translation>Las flechas y las elipses son horizontales. Las etiquetas dan el movimiento vertical.</translation>
    </message>
    <message>
      <source>A displacement runs from the point's first campaign to its last. It is that of the fitted velocity, or as measured for an unsteady point.</source>
      <translation>Un desplazamiento va de la primera campaña del punto a la última. Es el de la velocidad estimada, o el medido si el punto se movió de forma irregular.</translation>
    </message>
    <message>
      <source>The points have no positions, and are drawn in a ring.</source>
      <translation>Los puntos no tienen posición, y se dibujan en círculo.</translation>
    </message>
    <message>
      <source>Velocities</source>
      <translation>Velocidades</translation>
    </message>
    <message>
      <source>Displacements</source>
      <translation>Desplazamientos</translation>
    </message>
    <message>
      <source>95 % intervals</source>
      <translation>Intervalos del 95 %</translation>
    </message>
    <message>
      <source>95 % ellipses</source>
      <translation>Elipses del 95 %</translation>
    </message>
    <message>
      <source>Triangle</source>
      <translation>Triángulo</translation>
    </message>
    <message>
      <source>Observation</source>
      <translation>Observación</translation>
    </message>
    <message>
      <source>Strain rates</source>
      <translation>Tasas de deformación</translation>
    </message>
    <message>
      <source>East and north are true directions on the ellipsoid.</source>
      <translation>Este y norte son direcciones verdaderas sobre el elipsoide.</translation>
    </message>
    <message>
      <source>East and north are those of the grid.</source>
      <translation>Este y norte son los de la cuadrícula.</translation>
    </message>
    <message>
      <source>Extension is positive. Obliquity is half the change of the right angle.</source>
      <translation>La extensión es positiva. La oblicuidad es la mitad del cambio del ángulo recto.</translation>
    </message>
    <message>
      <source>The velocities have no sigmas. They count alike, and the rates' sigmas come from their scatter.</source>
      <translation>Las velocidades no tienen sigmas. Pesan por igual, y las sigmas de las tasas salen de su dispersión.</translation>
    </message>
    <message>
      <source>The datum is a turn about the geocentre, which takes off no uplift.</source>
      <translation>El datum es un giro alrededor del geocentro, que no descuenta ningún levantamiento del terreno.</translation>
    </message>
    <message>
      <source>Conventions</source>
      <translation>Convenciones</translation>
    </message>
    <message>
      <source>Block</source>
      <translation>Bloque</translation>
    </message>
    <message>
      <source>Triangles (10⁻⁹/yr)</source>
      <translation>Triángulos (10⁻⁹/año)</translation>
    </message>
    <message>
      <source>up {length}</source>
      <translation>subió {length}</translation>
    </message>
    <message>
      <source>down {length}</source>
      <translation>bajó {length}</translation>
    </message>
    <message>
      <source>Tests</source>
      <translation>Pruebas</translation>
    </message>
    <message>
      <source>Statistic</source>
      <translation>Estadístico</translation>
    </message>
    <message>
      <source>Critical</source>
      <translation>Crítico</translation>
    </message>
    <message>
      <source>Made on {date} with {programs}.</source>
      <translation>Generado el {date} con {programs}.</translation>
    </message>
    <message>
      <source>Versions</source>
      <translation>Versiones</translation>
    </message>
    <message>
      <source>en</source>
      <translation>es</translation>
    </message>
    <message>
      <source>Pole latitude (°)</source>
      <translation>Latitud del polo (°)</translation>
    </message>
    <message>
      <source>Pole longitude (°)</source>
      <translation>Longitud del polo (°)</translation>
    </message>
    <message>
      <source>Rate (°/Myr)</source>
      <translation>Tasa (°/Ma)</translation>
    </message>
    <message>
      <source>Plate rotation</source>
      <translation>Rotación de la placa</translation>
    </message>
    <message>
      <source>{count} stations. RMS residual {east:.2f} mm/yr east and {north:.2f} mm/yr north.</source>
      <translation>{count} estaciones. Residuo RMS de {east:.2f} mm/año al este y {north:.2f} mm/año al norte.</translation>
    </message>
    <message>
      <source>As a source of velocities: {source}</source>
      <translation>Como fuente de velocidades: {source}</translation>
    </message>
    <message>
      <source>Frame</source>
      <translation>Marco</translation>
    </message>
    <message>
      <source>The whole route</source>
      <translation>Toda la ruta</translation>
    </message>
    <message>
      <source>Horizontal</source>
      <translation>Horizontal</translation>
    </message>
    <message>
      <source>Shift at the layer's centre ({unit})</source>
      <translation>Desplazamiento en el centro de la capa ({unit})</translation>
    </message>
    <message>
      <source>The layer's centre</source>
      <translation>El centro de la capa</translation>
    </message>
    <message>
      <source>Parameters at epoch {epoch}</source>
      <translation>Parámetros en la época {epoch}</translation>
    </message>
    <message>
      <source>Position vector convention. {source}.</source>
      <translation>Convención de vector de posición. {source}.</translation>
    </message>
    <message>
      <source>Cross-validated RMS</source>
      <translation>RMS de validación cruzada</translation>
    </message>
    <message>
      <source>Map scale</source>
      <translation>Escala</translation>
    </message>
    <message>
      <source>A simpler model stands first, unless another is better beyond chance.</source>
      <translation>Un modelo más simple va primero, salvo que otro sea mejor más allá del azar.</translation>
    </message>
    <message>
      <source>The cross-validated RMS, which ranks them, is without the suspect points.</source>
      <translation>El RMS de validación cruzada, que los ordena, no incluye los puntos sospechosos.</translation>
    </message>
    <message>
      <source>They still shape the fits: switch them off, and compare again.</source>
      <translation>Aún influyen en los ajustes: desactívelos, y compare de nuevo.</translation>
    </message>
    <message>
      <source>* For data without heights, as the source CRS has none.</source>
      <translation>* Para datos sin alturas, ya que el SRC de origen no las tiene.</translation>
    </message>
    <message>
      <source>Models, the best first (m)</source>
      <translation>Modelos, de mejor a peor (m)</translation>
    </message>
    <message>
      <source>Remark</source>
      <translation>Nota</translation>
    </message>
    <message>
      <source>Transformations, the best first</source>
      <translation>Transformaciones, de mejor a peor</translation>
    </message>
    <message>
      <source>Route</source>
      <translation>Ruta</translation>
    </message>
    <message>
      <source>Differs</source>
      <translation>Difiere</translation>
    </message>
    <message>
      <source>Area</source>
      <translation>Área</translation>
    </message>
    <message>
      <source>To pin it</source>
      <translation>Para fijarla</translation>
    </message>
    <message>
      <source>Routes, the best first</source>
      <translation>Rutas, la mejor primero</translation>
    </message>
    <message>
      <source>an epoch</source>
      <translation>una época</translation>
    </message>
    <message>
      <source>velocities</source>
      <translation>velocidades</translation>
    </message>
    <message>
      <source>Your own.</source>
      <translation>Propia.</translation>
    </message>
    <message>
      <source>Covers only a part.</source>
      <translation>Cubre solo una parte.</translation>
    </message>
    <message>
      <source>Needs {things}.</source>
      <translation>Necesita {things}.</translation>
    </message>
    <message>
      <source>The accuracy is not known.</source>
      <translation>La exactitud no se conoce.</translation>
    </message>
    <message>
      <source>Add points, or choose a simpler model.</source>
      <translation>Añada puntos, o elija un modelo más simple.</translation>
    </message>
    <message>
      <source>Good for maps at 1:{scale} with heights, and at 1:{flat} without.</source>
      <translation>Apta para mapas a 1:{scale} con alturas, y a 1:{flat} sin ellas.</translation>
    </message>
    <message>
      <source>Good for maps at 1:{scale}.</source>
      <translation>Apta para mapas a 1:{scale}.</translation>
    </message>
    <message>
      <source>{rms} RMS by cross-validation of {count} points.</source>
      <translation>RMS de {rms} por validación cruzada de {count} puntos.</translation>
    </message>
    <message>
      <source>{rms} at the only check point.</source>
      <translation>{rms} en el único punto de verificación.</translation>
    </message>
    <message>
      <source>{rms} RMS at {count} check points.</source>
      <translation>RMS de {rms} en {count} puntos de verificación.</translation>
    </message>
    <message>
      <source>Point {ids} is suspect.</source>
      <translation>El punto {ids} es sospechoso.</translation>
    </message>
    <message>
      <source>{count} suspect points: {ids}.</source>
      <translation>{count} puntos sospechosos: {ids}.</translation>
    </message>
    <message>
      <source>Point {ids} is suspect, and not counted.</source>
      <translation>El punto {ids} es sospechoso, y no se cuenta.</translation>
    </message>
    <message>
      <source>{count} suspect points, not counted: {ids}.</source>
      <translation>{count} puntos sospechosos, que no se cuentan: {ids}.</translation>
    </message>
    <message>
      <source>Nothing checks the observations: there is no redundancy.</source>
      <translation>Nada controla las observaciones: no hay redundancia.</translation>
    </message>
    <message>
      <source>The observations are as good as their sigmas say (σ₀ = {sigma0:.2f}).</source>
      <translation>Las observaciones son tan buenas como dicen sus sigmas (σ₀ = {sigma0:.2f}).</translation>
    </message>
    <message>
      <source>The observations are worse than their sigmas say (σ₀ = {sigma0:.2f}).</source>
      <translation>Las observaciones son peores de lo que dicen sus sigmas (σ₀ = {sigma0:.2f}).</translation>
    </message>
    <message>
      <source>The weakest point, {id}, has a standard error of {size}.</source>
      <translation>El punto más débil, {id}, tiene un error estándar de {size}.</translation>
    </message>
    <message>
      <source>The observation {names} is suspect.</source>
      <translation>La observación {names} es sospechosa.</translation>
    </message>
    <message>
      <source>{count} suspect observations: {names}.</source>
      <translation>{count} observaciones sospechosas: {names}.</translation>
    </message>
    <message>
      <source>Of {all} points, only point {ids} moved.</source>
      <translation>De {all} puntos, solo se movió el punto {ids}.</translation>
    </message>
    <message>
      <source>{count} of {all} points moved: {ids}.</source>
      <translation>Se movieron {count} de {all} puntos: {ids}.</translation>
    </message>
    <message>
      <source>The largest movement is {size}, at point {id}, from {first} to {last}.</source>
      <translation>El mayor movimiento es de {size}, en el punto {id}, de {first} a {last}.</translation>
    </message>
    <message>
      <source>None of the {all} points moved significantly.</source>
      <translation>Ninguno de los {all} puntos se movió de forma significativa.</translation>
    </message>
    <message>
      <source>The network as a whole moved, but no single point stands out.</source>
      <translation>La red en conjunto se movió, pero ningún punto destaca por sí solo.</translation>
    </message>
    <message>
      <source>{count} campaigns were compared, from {first} to {last}.</source>
      <translation>Se compararon {count} campañas, de {first} a {last}.</translation>
    </message>
    <message>
      <source>Ambiguous: the data allow another reading of what moved.</source>
      <translation>Ambiguo: los datos admiten otra interpretación de lo que se movió.</translation>
    </message>
    <message>
      <source>Doubtful: the datum points may not be the stable ones.</source>
      <translation>Dudoso: los puntos del datum pueden no ser los estables.</translation>
    </message>
    <message>
      <source>The largest strain rate is an extension of {rate}, at azimuth {azimuth:.0f}°.</source>
      <translation>La mayor tasa de deformación es una extensión de {rate}, con acimut {azimuth:.0f}°.</translation>
    </message>
    <message>
      <source>The largest strain rate is a compression of {rate}, at azimuth {azimuth:.0f}°.</source>
      <translation>La mayor tasa de deformación es una compresión de {rate}, con acimut {azimuth:.0f}°.</translation>
    </message>
    <message>
      <source>The {count} points turn anticlockwise by {rate}.</source>
      <translation>Los {count} puntos giran {rate} en sentido antihorario.</translation>
    </message>
    <message>
      <source>The {count} points turn clockwise by {rate}.</source>
      <translation>Los {count} puntos giran {rate} en sentido horario.</translation>
    </message>
    <message>
      <source>On average the {count} points rise by {rate}.</source>
      <translation>En promedio, los {count} puntos suben {rate}.</translation>
    </message>
    <message>
      <source>On average the {count} points sink by {rate}.</source>
      <translation>En promedio, los {count} puntos bajan {rate}.</translation>
    </message>
    <message>
      <source>As one block, the points show no significant motion.</source>
      <translation>Como un solo bloque, los puntos no muestran un movimiento significativo.</translation>
    </message>
    <message>
      <source>These are means: the points do not move as one uniform block.</source>
      <translation>Son valores medios: los puntos no se mueven como un bloque uniforme.</translation>
    </message>
    <message>
      <source>The network would detect the postulated movement.</source>
      <translation>La red detectaría el movimiento supuesto.</translation>
    </message>
    <message>
      <source>The network cannot be relied on to detect the postulated movement.</source>
      <translation>No se puede confiar en que la red detecte el movimiento supuesto.</translation>
    </message>
    <message>
      <source>The chance is {chance} %, with campaigns {years:g} yr apart.</source>
      <translation>La probabilidad es {chance} %, con {years:g} año(s) entre campañas.</translation>
    </message>
    <message>
      <source>To be detected, a point must move {least} at best and {most} at worst.</source>
      <translation>Para ser detectado, un punto debe moverse {least} en el mejor caso y {most} en el peor.</translation>
    </message>
    <message>
      <source>In this datum, no movement of a single point can be detected.</source>
      <translation>En este datum no puede detectarse el movimiento de ningún punto por separado.</translation>
    </message>
    <message>
      <source>The point</source>
      <translation>El punto</translation>
    </message>
    <message>
      <source>As geocentric X, Y, Z</source>
      <translation>Como X, Y, Z geocéntricas</translation>
    </message>
    <message>
      <source>Step</source>
      <translation>Paso</translation>
    </message>
    <message>
      <source>Height</source>
      <translation>Altura</translation>
    </message>
    <message>
      <source>Transformed minus the target ({target}) = ({residual}) m</source>
      <translation>Transformado menos el destino ({target}) = ({residual}) m</translation>
    </message>
    <message>
      <source>Statistics</source>
      <translation>Estadísticas</translation>
    </message>
    <message>
      <source>The model, with these numbers</source>
      <translation>El modelo, con estos números</translation>
    </message>
    <message>
      <source>The transformation starts in a frame that is held at epoch {epoch}, and cannot run for another. Leave the epoch out, or make the transformation again for it.</source>
      <translation>La transformación parte de un marco fijado en la época {epoch}, y no puede aplicarse para otra. No indique la época, o cree de nuevo la transformación para ella.</translation>
    </message>
    <message>
      <source>The transformation takes data at epoch {epoch}, and this data is at another. Correct the epoch, or make the transformation again for it.</source>
      <translation>La transformación toma datos en la época {epoch}, y estos están en otra. Corrija la época, o cree de nuevo la transformación para ella.</translation>
    </message>
    <message>
      <source>The transformation was made for epoch {epoch}. It runs at the data's epoch instead.</source>
      <translation>La transformación se creó para la época {epoch}. Se aplica, en cambio, en la época de los datos.</translation>
    </message>
    <message>
      <source>{crs} is taken as {frame}.</source>
      <translation>{crs} se toma como {frame}.</translation>
    </message>
    <message>
      <source>This transformation is horizontal, and cannot change Z. Keep Z, or take another.</source>
      <translation>Esta transformación es horizontal y no puede cambiar Z. Conserve Z, o elija otra.</translation>
    </message>
    <message>
      <source>Z is transformed as an ellipsoidal height, and is then no height of {crs}.</source>
      <translation>Z se transforma como altura elipsoidal, y entonces ya no es una altura de {crs}.</translation>
    </message>
    <message>
      <source>{name} is taken to lead from {source} to {target}.</source>
      <translation>Se entiende que {name} lleva de {source} a {target}.</translation>
    </message>
    <message>
      <source>{name} has a geoid of its own, and a route applies one too. Apply it by itself, or give only its horizontal part.</source>
      <translation>{name} tiene su propio geoide, y una ruta también aplica uno. Aplíquela por sí sola, o indique solo su parte horizontal.</translation>
    </message>
    <message>
      <source>The points lie in the areas of {count} routes, and each took its own, so the result has steps of up to metres between them. For one route, give the place or name it.</source>
      <translation>Los puntos caen en las áreas de {count} rutas y cada uno tomó la suya, así que el resultado tiene saltos de hasta metros entre ellas. Para usar una sola ruta, indique el lugar o nómbrela.</translation>
    </message>
    <message>
      <source>No place was given, so each point takes the first of these that covers it.</source>
      <translation>No se indicó un lugar, así que cada punto toma la primera de estas que lo cubre.</translation>
    </message>
    <message>
      <source>A pipeline holds one route, and here it depends on the place. Give the place (at), or name the route (via).</source>
      <translation>Un pipeline contiene una sola ruta, y aquí depende del lugar. Indique el lugar (at), o nombre la ruta (via).</translation>
    </message>
    <message>
      <source>outside the areas of all the routes ({names}). Check the CRS, and that easting or longitude comes first.</source>
      <translation>fuera de las áreas de todas las rutas ({names}). Compruebe el SRC, y que el este o la longitud vaya primero.</translation>
    </message>
    <message>
      <source>A step is horizontal, so the heights stay on the ellipsoid of {datum}.</source>
      <translation>Un paso es horizontal, así que las alturas siguen sobre el elipsoide de {datum}.</translation>
    </message>
    <message>
      <source>{crs} is not in metres and has no height, so the result's Z is in metres.</source>
      <translation>{crs} no está en metros y no tiene altura, así que la Z del resultado está en metros.</translation>
    </message>
    <message>
      <source>{crs} is not in metres and has no height, so Z is taken in metres. If it is in feet, the heights are wrong by up to metres: give a CRS with their unit.</source>
      <translation>{crs} no está en metros y no tiene altura, así que Z se toma en metros. Si está en pies, las alturas tienen errores de hasta metros: indique un SRC con su unidad.</translation>
    </message>
    <message>
      <source>tens of metres</source>
      <translation>decenas de metros</translation>
    </message>
    <message>
      <source>The step from {datum} is horizontal, so Z is taken as a height from GNSS. If it is above that datum's own ellipsoid, {ellipsoid}, the result is wrong by some {size}.</source>
      <translation>El paso desde {datum} es horizontal, así que Z se toma como una altura de GNSS. Si está referida al elipsoide propio de ese datum, {ellipsoid}, el resultado tiene un error del orden de {size}.</translation>
    </message>
    <message>
      <source>Z is taken as the height above the ellipsoid of {datum}, {ellipsoid}. If it is a height from GNSS, the result is wrong by some {size}: first take the points to WGS 84 or their GNSS frame, with Z kept (--z-mode keep).</source>
      <translation>Z se toma como la altura sobre el elipsoide de {datum}, {ellipsoid}. Si es una altura de GNSS, el resultado tiene un error del orden de {size}: lleve primero los puntos a WGS 84 o a su marco GNSS, conservando Z (--z-mode keep).</translation>
    </message>
    <message>
      <source>The step to {datum} is horizontal, so the result's Z is still a height from GNSS. It is some {size} off that above the datum's own ellipsoid, {ellipsoid}, which is what ellipsoidal heights on {datum} mean.</source>
      <translation>El paso a {datum} es horizontal, así que la Z del resultado sigue siendo una altura de GNSS. Difiere del orden de {size} de la altura sobre el elipsoide propio del datum, {ellipsoid}, que es lo que significa altura elipsoidal en {datum}.</translation>
    </message>
    <message>
      <source>The result's Z is the height above the ellipsoid of {datum}, {ellipsoid}. That is some {size} off a height from GNSS.</source>
      <translation>La Z del resultado es la altura sobre el elipsoide de {datum}, {ellipsoid}. Difiere del orden de {size} de una altura de GNSS.</translation>
    </message>
    <message>
      <source>{name} has no geocentric CRS. Give the CRS of the coordinates.</source>
      <translation>{name} no tiene SRC geocéntrico. Indique el SRC de las coordenadas.</translation>
    </message>
    <message>
      <source>Post-seismic models give the positions at one epoch. Give the target epoch.</source>
      <translation>Los modelos postsísmicos dan las posiciones en una época. Indique la época de destino.</translation>
    </message>
    <message>
      <source>{model} already has an earthquake there on {date}. If {name} holds the same one, data that passes it gets it twice: leave that event out.</source>
      <translation>{model} ya tiene allí un sismo el {date}. Si {name} contiene el mismo, los datos que lo cruzan lo reciben dos veces: omita ese evento.</translation>
    </message>
    <message>
      <source>{file} belongs to {own}, and the stations are in {frame}. Each ITRF's velocities are fitted together with its own post-seismic models: give those of the stations' ITRF.</source>
      <translation>{file} pertenece a {own}, y las estaciones están en {frame}. Las velocidades de cada ITRF se ajustan junto con sus propios modelos postsísmicos: indique los del ITRF de las estaciones.</translation>
    </message>
    <message>
      <source>Post-seismic models complete the stations' own velocities. Give a station file that has those, and no other source of velocities.</source>
      <translation>Los modelos postsísmicos completan las velocidades propias de las estaciones. Indique un archivo de estaciones que las tenga, y ninguna otra fuente de velocidades.</translation>
    </message>
    <message>
      <source>At epoch {epoch}, WGS 84 is {name}, which is taken as {frame}.</source>
      <translation>En la época {epoch}, WGS 84 es {name}, que se toma como {frame}.</translation>
    </message>
    <message>
      <source>{name} is taken as {frame}. Name the frame if you mean another.</source>
      <translation>{name} se toma como {frame}. Indique el marco si se refiere a otro.</translation>
    </message>
    <message>
      <source>{name} is taken as {frame}.</source>
      <translation>{name} se toma como {frame}.</translation>
    </message>
    <message>
      <source>{name} is taken as {frame} at epoch {epoch}.</source>
      <translation>{name} se toma como {frame} en la época {epoch}.</translation>
    </message>
    <message>
      <source>Source: {source}.</source>
      <translation>Fuente: {source}.</translation>
    </message>
    <message>
      <source>The parameters of {frame} are beta values, and may change.</source>
      <translation>Los parámetros de {frame} son valores beta y pueden cambiar.</translation>
    </message>
    <message>
      <source>{frame} is {parent} at epoch {epoch}, and at no other. Leave that epoch empty, or choose {parent} itself.</source>
      <translation>{frame} es {parent} en la época {epoch}, y en ninguna otra. Deje vacía esa época, o elija el propio {parent}.</translation>
    </message>
    <message>
      <source>{name}, by NKG2020's parameters</source>
      <translation>{name}, con los parámetros de NKG2020</translation>
    </message>
    <message>
      <source>{name}, by NKG2020</source>
      <translation>{name}, por NKG2020</translation>
    </message>
    <message>
      <source>The tie to {frames} is NKG2020, of the Nordic Geodetic Commission.</source>
      <translation>El enlace con {frames} es NKG2020, de la Comisión Geodésica Nórdica.</translation>
    </message>
    <message>
      <source>Without NKG2020, {parent} stands in for {frame}. They differ by up to {size}, most where the land rises.</source>
      <translation>Sin NKG2020, {parent} sustituye a {frame}. Difieren hasta {size}, sobre todo donde el terreno se eleva.</translation>
    </message>
    <message>
      <source>{name}, taken as {frame}</source>
      <translation>{name}, tomado como {frame}</translation>
    </message>
    <message>
      <source>{source} to {target}</source>
      <translation>{source} a {target}</translation>
    </message>
    <message>
      <source>With no velocities, the result stays at the epoch of observation, and is not moved to {epoch}, the epoch of {frame}.</source>
      <translation>Sin velocidades, el resultado queda en la época de observación, y no se traslada a {epoch}, la época de {frame}.</translation>
    </message>
    <message>
      <source>This follows EPSG's definition, and is no country's legal procedure.</source>
      <translation>Esto sigue la definición de EPSG, y no es el procedimiento legal de ningún país.</translation>
    </message>
    <message>
      <source>EUREF recommends not to use ETRF2005, and to adopt ETRF2000 instead (Boucher and Altamimi's memo, section 4).</source>
      <translation>EUREF recomienda no usar ETRF2005 y adoptar ETRF2000 en su lugar (memorando de Boucher y Altamimi, sección 4).</translation>
    </message>
    <message>
      <source>The country's current realization is {current}. The result in {frame} lies about {size} from it.</source>
      <translation>La realización vigente del país es {current}. El resultado en {frame} queda a unos {size} de ella.</translation>
    </message>
    <message>
      <source>EUREF advises against moving the ETRS89 results of a campaign to another epoch with intraplate velocities (Boucher and Altamimi's memo, section 3).</source>
      <translation>EUREF desaconseja trasladar a otra época los resultados ETRS89 de una campaña con velocidades intraplaca (memorando de Boucher y Altamimi, sección 3).</translation>
    </message>
    <message>
      <source>The result is {frame} at epoch {epoch}. For today's positions, give a target epoch and velocities.</source>
      <translation>El resultado es {frame} en la época {epoch}. Para las posiciones actuales, indique una época de destino y velocidades.</translation>
    </message>
    <message>
      <source>There is no target epoch, so the velocity model is not used.</source>
      <translation>No hay época de destino, así que no se usa el modelo de velocidades.</translation>
    </message>
    <message>
      <source>A velocity knows no earthquakes: where one struck between the two epochs, the result can be a metre or more off.</source>
      <translation>Una velocidad no recoge los sismos: donde hubo uno entre las dos épocas, el resultado puede errar en un metro o más.</translation>
    </message>
    <message>
      <source>Post-seismic models need stations, with their codes and their own velocities.</source>
      <translation>Los modelos postsísmicos necesitan estaciones, con sus códigos y sus propias velocidades.</translation>
    </message>
    <message>
      <source>The epoch {epoch} was given for all points, but they carry other epochs of their own. Give one or the other.</source>
      <translation>Se indicó la época {epoch} para todos los puntos, pero estos traen otras épocas propias. Indique una cosa o la otra.</translation>
    </message>
    <message>
      <source>All of the data is taken at epoch {epoch}, but its field {field} differs from that by up to {years:.1f} years, in which plates move by about {size}. If the field is right, choose it as the epoch field.</source>
      <translation>Todos los datos se toman en la época {epoch}, pero su campo {field} difiere de ella hasta {years:.1f} años, en los que las placas se mueven unos {size}. Si el campo es correcto, elíjalo como campo de época.</translation>
    </message>
    <message>
      <source>The parameters are for geocentric X, Y, Z, and these numbers are no place on the Earth as such. If they are degrees or map coordinates, the result is wrong by hundreds of metres or more: give both CRSs.</source>
      <translation>Los parámetros son para X, Y, Z geocéntricas, y como tales estos números no son ningún lugar de la Tierra. Si son grados o coordenadas de mapa, el resultado tiene un error de cientos de metros o más: indique los dos SRC.</translation>
    </message>
    <message>
      <source>The data reaches {distance} outside the area of {crs}, where that map is distorted.</source>
      <translation>Los datos llegan a {distance} fuera del área de {crs}, donde ese mapa se deforma.</translation>
    </message>
    <message>
      <source>Check the CRSs and their zones.</source>
      <translation>Compruebe los SRC y sus zonas.</translation>
    </message>
    <message>
      <source>Some of the data lies outside {area}, by up to {distance}. {name} is made for that area alone.</source>
      <translation>Parte de los datos queda fuera de {area}, hasta {distance}. {name} sirve solo para esa área.</translation>
    </message>
    <message>
      <source>There it is {size} from {route}, which covers the place: {via}</source>
      <translation>Allí queda a {size} de {route}, que sí cubre el lugar: {via}</translation>
    </message>
    <message>
      <source>Check the CRS and the frames.</source>
      <translation>Compruebe el SRC y los marcos.</translation>
    </message>
    <message>
      <source>it is moved by more than 5 km on the ground, which no change of datum does. Check that the transformation takes the units of {source} and gives those of {target}, and that its grid holds no wrong value.</source>
      <translation>se desplaza más de 5 km sobre el terreno, lo que no hace ningún cambio de datum. Compruebe que la transformación toma las unidades de {source} y da las de {target}, y que su malla no contiene ningún valor erróneo.</translation>
    </message>
    <message>
      <source>The result lies {size} from that of {route}. Check the direction, the rotation convention, and that it is made for these datums.</source>
      <translation>El resultado queda a {size} del de {route}. Compruebe el sentido, la convención de rotación y que esté hecha para estos datums.</translation>
    </message>
    <message>
      <source>{file} is the geoid of {own}, and not of {wanted}. Choose those heights, or another geoid.</source>
      <translation>{file} es el geoide de {own}, y no de {wanted}. Elija esas alturas, u otro geoide.</translation>
    </message>
    <message>
      <source>The geoid {path} does not exist. Check its name and folder.</source>
      <translation>El geoide {path} no existe. Compruebe su nombre y su carpeta.</translation>
    </message>
    <message>
      <source>{name} does not say which datums it joins. Give the source and the target CRS.</source>
      <translation>{name} no dice qué datums une. Indique el SRC de origen y el de destino.</translation>
    </message>
    <message>
      <source>{name} leads from an ellipsoid with a = {first:.0f} m to one with {second:.0f} m, and these CRSs do not. Check them, and which is the source.</source>
      <translation>{name} lleva de un elipsoide con a = {first:.0f} m a uno con {second:.0f} m, y estos SRC no. Compruébelos, y también cuál es el de origen.</translation>
    </message>
    <message>
      <source>{name} is a geoid model for {system}, in the NTv2 format. It holds heights, and no shifts of longitude and latitude. Choose a horizontal grid.</source>
      <translation>{name} es un modelo de geoide para {system}, en formato NTv2. Contiene alturas, y no desplazamientos de longitud y latitud. Elija una malla horizontal.</translation>
    </message>
    <message>
      <source>{name} needs biquadratic interpolation, which PROJ {version} lacks. Bilinear can be over a metre off. Use PROJ 9.2 or later, or another grid.</source>
      <translation>{name} necesita interpolación bicuadrática, que PROJ {version} no tiene. La bilineal puede errar más de un metro. Use PROJ 9.2 o posterior, u otra malla.</translation>
    </message>
    <message>
      <source>{name} leads the other way. Check the CRSs and which is the source, or go backwards.</source>
      <translation>{name} va en el sentido contrario. Compruebe los SRC y cuál es el de origen, o vaya en sentido inverso.</translation>
    </message>
    <message>
      <source>{name} is for {own}, and not for {given}. Check the CRSs, and which is the source.</source>
      <translation>{name} es para {own}, y no para {given}. Compruebe los SRC, y cuál es el de origen.</translation>
    </message>
    <message>
      <source>{name} is damaged, or is no PROJ grid of horizontal offsets. Choose one that is.</source>
      <translation>{name} está dañado, o no es una malla de desplazamientos horizontales de PROJ. Elija una que lo sea.</translation>
    </message>
    <message>
      <source>The folder of grids {path} does not exist. Check its name.</source>
      <translation>La carpeta de mallas {path} no existe. Compruebe su nombre.</translation>
    </message>
    <message>
      <source>It needs {grids}, which is not installed. Get that from {source}, and put it in {folder}.</source>
      <translation>Necesita {grids}, que no está instalado. Obténgalo de {source} y póngalo en {folder}.</translation>
    </message>
    <message>
      <source>PROJ's collection of grids</source>
      <translation>la colección de mallas de PROJ</translation>
    </message>
    <message>
      <source>its publisher</source>
      <translation>quien lo publica</translation>
    </message>
    <message>
      <source>a projection on {datum}</source>
      <translation>una proyección sobre {datum}</translation>
    </message>
    <message>
      <source>Geocentric X, Y and Z have no vertical datum. Leave the data's heights empty.</source>
      <translation>X, Y y Z geocéntricas no tienen datum vertical. Deje vacías las alturas de los datos.</translation>
    </message>
    <message>
      <source>The target CRS, {crs}, does not have the heights that are asked for. Choose a CRS without heights, or leave the heights of the result empty.</source>
      <translation>El SRC de destino, {crs}, no tiene las alturas que se piden. Elija un SRC sin alturas, o deje vacías las alturas del resultado.</translation>
    </message>
    <message>
      <source>No route joins {datum} and the datum of the geoid of {heights}. Give a geoid file that is made for {datum} (--geoid).</source>
      <translation>Ninguna ruta une {datum} con el datum del geoide de {heights}. Indique un archivo de geoide hecho para {datum} (--geoid).</translation>
    </message>
    <message>
      <source>A better geoid is not installed: {file}, of {name}.</source>
      <translation>Hay un geoide mejor que no está instalado: {file}, de {name}.</translation>
    </message>
    <message>
      <source>{file} names no datum, and is taken to hold for heights in {datum}.</source>
      <translation>{file} no nombra ningún datum, y se toma como válido para alturas en {datum}.</translation>
    </message>
    <message>
      <source>EPSG names no geoid for {heights}. Give one as a file (--geoid).</source>
      <translation>EPSG no nombra ningún geoide para {heights}. Indique uno como archivo (--geoid).</translation>
    </message>
    <message>
      <source>{frame} is taken as plain ETRS89, whose frames agree to a decimetre.</source>
      <translation>{frame} se toma como ETRS89 genérico, cuyos marcos coinciden en un decímetro.</translation>
    </message>
    <message>
      <source>{name}, backwards</source>
      <translation>{name}, en sentido inverso</translation>
    </message>
    <message>
      <source>{name} holds at epoch {epoch} only. The ground moves by centimetres for each year from then.</source>
      <translation>{name} solo vale en la época {epoch}. El terreno se mueve centímetros por cada año desde entonces.</translation>
    </message>
    <message>
      <source>Imported from {name}.</source>
      <translation>Importada de {name}.</translation>
    </message>
    <message>
      <source>{name} needs biquadratic interpolation, and hgridshift is bilinear. Write gridshift in its place.</source>
      <translation>{name} necesita interpolación bicuadrática, y hgridshift es bilineal. Escriba gridshift en su lugar.</translation>
    </message>
    <message>
      <source>In {name}, {word} has a decimal comma. Write it with a point.</source>
      <translation>En {name}, {word} tiene coma decimal. Escríbalo con punto.</translation>
    </message>
    <message>
      <source>{heights} is tied to {frame}, whose own model takes uplift out. So no velocity or deformation model changes it, and only an earthquake that you give does.</source>
      <translation>{heights} depende de {frame}, cuyo propio modelo descuenta el levantamiento del terreno. Por eso no cambia con ninguna velocidad ni modelo de deformación, sino solo con un sismo que usted indique.</translation>
    </message>
    <message>
      <source>Some of the data lies in EPSG's box for {area}, where heights are {other}, and not {heights}. A box also takes in nearby coasts. If the data does lie there, name those heights for it.</source>
      <translation>Parte de los datos cae en el rectángulo de EPSG para {area}, donde las alturas son {other} y no {heights}. Un rectángulo abarca también costas cercanas. Si los datos están realmente allí, indique esas alturas para ellos.</translation>
    </message>
    <message>
      <source>the pipeline</source>
      <translation>el pipeline</translation>
    </message>
    <message>
      <source>'{name}' is both a file and one of your transformations. Write ./{name} for the file.</source>
      <translation>'{name}' es a la vez un archivo y una de sus transformaciones. Escriba ./{name} para el archivo.</translation>
    </message>
    <message>
      <source>'{name}' is no file, and none of your transformations: {names}.</source>
      <translation>'{name}' no es un archivo ni una de sus transformaciones: {names}.</translation>
    </message>
    <message>
      <source>Give the transformation a name, and one that is no EPSG code or pipeline.</source>
      <translation>Dé a la transformación un nombre que no sea un código EPSG ni un pipeline.</translation>
    </message>
    <message>
      <source>There is already a transformation '{name}'. Forget it first, or choose another name.</source>
      <translation>Ya existe una transformación '{name}'. Olvídela primero, o elija otro nombre.</translation>
    </message>
    <message>
      <source>'{name}' is none of your transformations, or cannot be removed.</source>
      <translation>'{name}' no es una de sus transformaciones, o no se puede quitar.</translation>
    </message>
    <message>
      <source>x and y seem to be swapped: easting or longitude comes first.</source>
      <translation>x e y parecen intercambiadas: el este o la longitud va primero.</translation>
    </message>
    <message>
      <source>({x}, {y}) is a longitude and latitude in the area of {crs}, which is a map. Give the geographic CRS of the data.</source>
      <translation>({x}, {y}) es una longitud y una latitud en el área de {crs}, que es un mapa. Indique el SRC geográfico de los datos.</translation>
    </message>
    <message>
      <source>({x}, {y}) lies {distance} outside the area of {crs}. {cure}</source>
      <translation>({x}, {y}) queda a {distance} fuera del área de {crs}. {cure}</translation>
    </message>
    <message>
      <source>Check the CRS, its zone and its unit.</source>
      <translation>Compruebe el SRC, su zona y su unidad.</translation>
    </message>
    <message>
      <source>({x}, {y}, {z}) looks like an easting, a northing and a height, and not like geocentric X, Y, Z. Give the projected CRS that they are in.</source>
      <translation>({x}, {y}, {z}) parece un este, un norte y una altura, y no X, Y, Z geocéntricas. Indique el SRC proyectado en el que están.</translation>
    </message>
    <message>
      <source>Accuracy for this data: {size}.</source>
      <translation>Exactitud para estos datos: {size}.</translation>
    </message>
    <message>
      <source>EPSG:{code} joins {start} and {end}, and not the datums of this data. Check the code and the CRSs.</source>
      <translation>EPSG:{code} une {start} y {end}, y no los datums de estos datos. Compruebe el código y los SRC.</translation>
    </message>
    <message>
      <source>{own} is taken as {crs}, which can differ by a metre or more.</source>
      <translation>{own} se toma como {crs}, que puede diferir en un metro o más.</translation>
    </message>
    <message>
      <source>{frame} follows the ground, and has no epoch. Leave the target epoch out.</source>
      <translation>{frame} sigue al terreno, y no tiene época. Omita la época de destino.</translation>
    </message>
    <message>
      <source>{frame} is reached by its own deformation model, so the velocities are not used.</source>
      <translation>A {frame} se llega con su propio modelo de deformación, así que no se usan las velocidades.</translation>
    </message>
    <message>
      <source>{source} to {target}, by LINZ's route</source>
      <translation>{source} a {target}, por la ruta de LINZ</translation>
    </message>
    <message>
      <source>The transformation has {own} at this end, and {crs} has other heights. Choose a CRS with the same heights, or with none.</source>
      <translation>La transformación tiene {own} en este extremo, y {crs} tiene otras alturas. Elija un SRC con las mismas alturas, o sin alturas.</translation>
    </message>
    <message>
      <source>The transformation joins {own} and {other}, and {crs} does not fit the end where it is used. Check the direction, or use a map or geographic CRS on the datum of {own}.</source>
      <translation>La transformación une {own} y {other}, y {crs} no corresponde al extremo donde se usa. Compruebe el sentido, o use un SRC proyectado o geográfico del datum de {own}.</translation>
    </message>
    <message>
      <source>The fit was made in plain metres, with no CRS, and {crs} is not in metres. Fit again with the CRSs of the control points.</source>
      <translation>El ajuste se hizo en metros, sin SRC, y {crs} no está en metros. Repita el ajuste con los SRC de los puntos de control.</translation>
    </message>
    <message>
      <source>The fit names no CRS, so {crs} is taken to be that of its control points.</source>
      <translation>El ajuste no nombra ningún SRC, así que {crs} se toma como el de sus puntos de control.</translation>
    </message>
    <message>
      <source>Position vector (anticlockwise)</source>
      <translation>Vector de posición (antihorario)</translation>
    </message>
    <message>
      <source>Coordinate frame (clockwise)</source>
      <translation>Marco de coordenadas (horario)</translation>
    </message>
    <message>
      <source>Parameters as typed: {text}</source>
      <translation>Parámetros tal como se escribieron: {text}</translation>
    </message>
    <message>
      <source>+towgs84 has three or seven numbers, and its rotations are always position vector. Correct it, or leave the convention out.</source>
      <translation>+towgs84 tiene tres o siete números, y sus rotaciones son siempre de vector de posición. Corríjalo, o no indique la convención.</translation>
    </message>
    <message>
      <source>The rotations need their convention, which is never guessed: position_vector or coordinate_frame (--convention). The wrong one can cost hundreds of metres.</source>
      <translation>Las rotaciones necesitan su convención, que nunca se supone: position_vector o coordinate_frame (--convention). La equivocada puede costar cientos de metros.</translation>
    </message>
    <message>
      <source>a and b are the scale times the cosine and the sine. Give both.</source>
      <translation>a y b son la escala por el coseno y por el seno. Indique ambos.</translation>
    </message>
    <message>
      <source>The exact rotation matrix would give up to {size} more or less. If the source of the parameters uses that, add matrix=exact.</source>
      <translation>La matriz de rotación exacta daría hasta {size} de más o de menos. Si la fuente de los parámetros la usa, añada matrix=exact.</translation>
    </message>
    <message>
      <source>The method is molodensky or molodensky-abridged, and needs both CRSs.</source>
      <translation>El método es molodensky o molodensky-abridged, y necesita ambos SRC.</translation>
    </message>
    <message>
      <source>The matrix is exact or small-angle.</source>
      <translation>La matriz es exact o small-angle.</translation>
    </message>
    <message>
      <source>Rates need their reference epoch, t0.</source>
      <translation>Las tasas necesitan su época de referencia, t0.</translation>
    </message>
    <message>
      <source>{names} cannot go with the other parameters. A plane set has tx, ty, r and s, and one in space has tz.</source>
      <translation>No se puede combinar {names} con los demás parámetros. Un juego plano tiene tx, ty, r y s, y uno en el espacio tiene tz.</translation>
    </message>
    <message>
      <source>The parameters cannot be read at '{text}'. Write each once, as tx=-60.3 ty=245.9 tz=31.0 rx=-12.3 ry=-3.8 rz=7.4 s=0.45, in metres, arc seconds and ppm.</source>
      <translation>Los parámetros no se pueden leer en '{text}'. Escriba cada uno una vez, como tx=-60.3 ty=245.9 tz=31.0 rx=-12.3 ry=-3.8 rz=7.4 s=0.45, en metros, segundos de arco y ppm.</translation>
    </message>
    <message>
      <source>These parameters work on geocentric X, Y, Z, which needs both ellipsoids. Give the source and the target CRS.</source>
      <translation>Estos parámetros operan sobre X, Y, Z geocéntricas, lo que requiere los dos elipsoides. Indique el SRC de origen y el de destino.</translation>
    </message>
    <message>
      <source>It works on geocentric X, Y, Z, so the coordinates are converted there and back.</source>
      <translation>Opera sobre X, Y, Z geocéntricas, así que las coordenadas se convierten de ida y de vuelta.</translation>
    </message>
    <message>
      <source>longitude and latitude</source>
      <translation>longitud y latitud</translation>
    </message>
    <message>
      <source>eastings and northings</source>
      <translation>estes y nortes</translation>
    </message>
    <message>
      <source>geocentric X, Y, Z</source>
      <translation>X, Y, Z geocéntricas</translation>
    </message>
    <message>
      <source>The pipeline has {expected} at one end, but {crs} has {found} there. Correct the CRS, or add the projection to the pipeline.</source>
      <translation>El pipeline tiene {expected} en un extremo, pero {crs} tiene allí {found}. Corrija el SRC, o añada la proyección al pipeline.</translation>
    </message>
    <message>
      <source>Give the place as longitude and latitude in degrees: -78.5,-0.45.</source>
      <translation>Indique el lugar como longitud y latitud en grados: -78.5,-0.45.</translation>
    </message>
    <message>
      <source>The place lies far outside {crs}. Give its longitude first, and check the CRS.</source>
      <translation>El lugar queda muy lejos de {crs}. Indique primero su longitud, y compruebe el SRC.</translation>
    </message>
    <message>
      <source>Or take {route} as it is: {via}</source>
      <translation>O tome {route} tal cual: {via}</translation>
    </message>
    <message>
      <source>Taken unless you choose: {route}.</source>
      <translation>Se toma, si no elige otra: {route}.</translation>
    </message>
    <message>
      <source>A better route cannot run yet: {route}.</source>
      <translation>Hay una ruta mejor que aún no se puede aplicar: {route}.</translation>
    </message>
    <message>
      <source>{route} is better than {accuracy}, but holds only for the part of the data in its area ({area}). Split the data, or take it for all: {via}</source>
      <translation>{route} es mejor que {accuracy}, pero solo vale para la parte de los datos que está en su área ({area}). Divida los datos, o tómela para todos: {via}</translation>
    </message>
    <message>
      <source>EPSG's areas are only boxes, and that of {route} holds the data too ({area}). Its result differs by {size}. If the data lies there: {via}</source>
      <translation>Las áreas de EPSG son solo rectángulos, y la de {route} también contiene los datos ({area}). Su resultado difiere en {size}. Si los datos están allí: {via}</translation>
    </message>
    <message>
      <source>You have {route} for these datums too. It is taken only if you ask ({via}).</source>
      <translation>También tiene {route} para estos datums. Solo se toma si lo pide ({via}).</translation>
    </message>
    <message>
      <source>Its result differs by {size}.</source>
      <translation>Su resultado difiere en {size}.</translation>
    </message>
    <message>
      <source>No route from {source} to {target} uses {via}. Check that, and the CRSs. The list of routes shows what joins them.</source>
      <translation>Ninguna ruta de {source} a {target} usa {via}. Compruébelo, y también los SRC. La lista de rutas muestra qué los une.</translation>
    </message>
    <message>
      <source>No route from {source} to {target} passes a frame in which the data can move in time. Leave the target epoch out.</source>
      <translation>Ninguna ruta de {source} a {target} pasa por un marco en el que los datos puedan trasladarse en el tiempo. No indique la época de destino.</translation>
    </message>
    <message>
      <source>EPSG has no operation that joins {source} and {target}, and none is guessed. Give published parameters or a grid (--via), or fit a transformation to control points.</source>
      <translation>EPSG no tiene ninguna operación que una {source} y {target}, y no se adivina ninguna. Indique parámetros publicados o una malla (--via), o ajuste una transformación a puntos de control.</translation>
    </message>
    <message>
      <source>No route covers the data, at longitude {lon:.2f}° and latitude {lat:.2f}°. The nearest is {route}, {distance} away ({area}). Check the CRS, or take that one: {via}</source>
      <translation>Ninguna ruta cubre los datos, en longitud {lon:.2f}° y latitud {lat:.2f}°. La más cercana es {route}, a {distance} ({area}). Compruebe el SRC, o tome esa: {via}</translation>
    </message>
    <message>
      <source>ETRS89 is a family of frames. This is the one in use in {area}.</source>
      <translation>ETRS89 es una familia de marcos. Este es el que se usa en {area}.</translation>
    </message>
    <message>
      <source>ETRS89 is a family of frames. EUREF advises this one for maps.</source>
      <translation>ETRS89 es una familia de marcos. EUREF aconseja este para los mapas.</translation>
    </message>
    <message>
      <source>An RTK network in {area} gives this frame, and receivers call it WGS 84.</source>
      <translation>Una red RTK de {area} da este marco, y los receptores lo llaman WGS 84.</translation>
    </message>
    <message>
      <source>It has an EPSG code, and is made for {area}.</source>
      <translation>Tiene código EPSG y está hecho para {area}.</translation>
    </message>
    <message>
      <source>WGS 84 names no one frame. GNSS and PPP results of {epoch} are in {frame}.</source>
      <translation>WGS 84 no nombra un marco concreto. Los resultados GNSS y PPP de {epoch} están en {frame}.</translation>
    </message>
    <message>
      <source>WGS 84 names no one frame. Today's GNSS and PPP results are in {frame}.</source>
      <translation>WGS 84 no nombra un marco concreto. Los resultados GNSS y PPP de hoy están en {frame}.</translation>
    </message>
    <message>
      <source>PROJ cannot run {name}. Choose another operation.</source>
      <translation>PROJ no puede ejecutar {name}. Elija otra operación.</translation>
    </message>
    <message>
      <source>EPSG:{code} is not an operation between two datums that PROJ knows. Check the code.</source>
      <translation>EPSG:{code} no es una operación entre dos datums que PROJ conozca. Compruebe el código.</translation>
    </message>
    <message>
      <source>Say where to go: give the target CRS, or the target frame.</source>
      <translation>Diga adónde ir: indique el SRC de destino o el marco de destino.</translation>
    </message>
    <message>
      <source>Z is to be kept, so it cannot get other heights. Leave one of the two out.</source>
      <translation>Z debe conservarse, así que no puede recibir otras alturas. Omita una de las dos opciones.</translation>
    </message>
    <message>
      <source>The geoid {name} would not be used between {source} and {target}. Say which heights the result is to have (--to-heights), or leave it out.</source>
      <translation>El geoide {name} no se usaría entre {source} y {target}. Indique qué alturas debe tener el resultado (--to-heights), u omítalo.</translation>
    </message>
    <message>
      <source>Two sources of velocities are given. Give only one.</source>
      <translation>Se indicaron dos fuentes de velocidades. Indique solo una.</translation>
    </message>
    <message>
      <source>An earthquake is given twice. Give it only once.</source>
      <translation>Se ha indicado dos veces un mismo sismo. Indíquelo una sola vez.</translation>
    </message>
    <message>
      <source>The source frame is {frame}, but the data's CRS is {crs}. The coordinates are taken as {frame}: make sure that they are.</source>
      <translation>El marco de origen es {frame}, pero el SRC de los datos es {crs}. Las coordenadas se toman como {frame}: asegúrese de que lo son.</translation>
    </message>
    <message>
      <source>The data's CRS says that Z is {stated}, but it is taken as {taken}. Those can differ by tens of metres: make sure that it is.</source>
      <translation>El SRC de los datos dice que Z es {stated}, pero se toma como {taken}. Pueden diferir en decenas de metros: asegúrese de que lo es.</translation>
    </message>
    <message>
      <source>{crs} is not on {frame}, so the route goes there and comes back. For coordinates in {frame}, leave the target CRS empty.</source>
      <translation>{crs} no está en {frame}, así que la ruta va hasta allí y regresa. Para obtener coordenadas en {frame}, deje vacío el SRC de destino.</translation>
    </message>
    <message>
      <source>The result is in {frame}, but will be labelled {crs}, which lies up to 2 m from it. Leave the target CRS empty, or choose one on {frame}.</source>
      <translation>El resultado está en {frame}, pero se etiquetará como {crs}, que dista de él hasta 2 m. Deje vacío el SRC de destino, o elija uno en {frame}.</translation>
    </message>
    <message>
      <source>The result is in {frame}, and {crs} is its label.</source>
      <translation>El resultado está en {frame}, y {crs} es su etiqueta.</translation>
    </message>
    <message>
      <source>{crs} does not say what Z is, and that is not guessed. Say what the data's heights are, as for GNSS (--heights ellipsoidal).</source>
      <translation>{crs} no dice qué es Z, y eso no se adivina. Indique qué alturas tienen los datos, como en GNSS (--heights ellipsoidal).</translation>
    </message>
    <message>
      <source>{crs} does not say what Z is, and that is not guessed. Say what the data's heights are (--heights). On this datum, ellipsoidal means above its own ellipsoid, {ellipsoid}. For heights from GNSS, first take the points to WGS 84 or their GNSS frame, with Z kept (--z-mode keep).</source>
      <translation>{crs} no dice qué es Z, y eso no se adivina. Indique qué alturas tienen los datos (--heights). En este datum, elipsoidal significa sobre su propio elipsoide, {ellipsoid}. Para alturas de GNSS, lleve primero los puntos a WGS 84 o a su marco GNSS, conservando Z (--z-mode keep).</translation>
    </message>
    <message>
      <source>The coordinates are said to be in {frame}, but their CRS is {crs}. Where one is a classical datum, the two lie up to hundreds of metres apart. Correct the CRS, or leave the source frame out.</source>
      <translation>Se indica que las coordenadas están en {frame}, pero su SRC es {crs}. Si uno es un datum clásico, distan hasta cientos de metros. Corrija el SRC, o no indique el marco de origen.</translation>
    </message>
    <message>
      <source>The error of the velocities comes on top.</source>
      <translation>A ello se suma el error de las velocidades.</translation>
    </message>
    <message>
      <source>The move in time accounts for {size}, apart from earthquakes that it lacks.</source>
      <translation>El traslado en el tiempo aporta {size}, aparte de los sismos que no incluye.</translation>
    </message>
    <message>
      <source>The move in time accounts for {size}. The error of velocities or offsets that state none comes on top.</source>
      <translation>El traslado en el tiempo aporta {size}. A eso se suma el error de las velocidades o los desplazamientos que no declaran ninguno.</translation>
    </message>
    <message>
      <source>No change of datum</source>
      <translation>Sin cambio de datum</translation>
    </message>
    <message>
      <source>not stated</source>
      <translation>no indicada</translation>
    </message>
    <message>
      <source>For a result in {frame}, that is the date at which it should hold.</source>
      <translation>Para un resultado en {frame}, es la fecha en la que debe ser válido.</translation>
    </message>
    <message>
      <source>Reaching {frame} at epoch {epoch} moves the data in time, which needs velocities. Give the data's own, the plate under it (--velocity auto) or a model file.</source>
      <translation>Llegar a {frame} en la época {epoch} traslada los datos en el tiempo, y eso requiere velocidades. Indique las de los datos, la placa bajo ellos (--velocity auto) o un archivo de modelo.</translation>
    </message>
    <message>
      <source>Or give the geoid as a GeoTIFF or GTX file (--geoid).</source>
      <translation>O indique el geoide como archivo GeoTIFF o GTX (--geoid).</translation>
    </message>
    <message>
      <source>Route: {name}. Accuracy: {accuracy}. Area: {area}.</source>
      <translation>Ruta: {name}. Exactitud: {accuracy}. Área: {area}.</translation>
    </message>
    <message>
      <source>The geoid itself is good to {accuracy}.</source>
      <translation>La exactitud del geoide en sí es de {accuracy}.</translation>
    </message>
    <message>
      <source>Without the heights, it is good to {accuracy}.</source>
      <translation>Sin las alturas, la exactitud es de {accuracy}.</translation>
    </message>
    <message>
      <source>This route moves nothing in time, so the velocity model is not used.</source>
      <translation>Esta ruta no traslada nada en el tiempo, así que no se usa el modelo de velocidades.</translation>
    </message>
    <message>
      <source>To pin it: {via}</source>
      <translation>Para fijarla: {via}</translation>
    </message>
    <message>
      <source>The data stays at its epoch, so no earthquake is crossed.</source>
      <translation>Los datos se quedan en su época, así que no se cruza ningún sismo.</translation>
    </message>
    <message>
      <source>This route moves nothing in time, so no earthquake is crossed. Give a target epoch and velocities.</source>
      <translation>Esta ruta no traslada nada en el tiempo, así que no cruza ningún sismo. Indique una época de destino y velocidades.</translation>
    </message>
    <message>
      <source>0 m, by definition</source>
      <translation>0 m, por definición</translation>
    </message>
    <message>
      <source>Plain WGS 84 is only a label here, on coordinates of {frame}.</source>
      <translation>Aquí WGS 84 genérico es solo una etiqueta, sobre coordenadas de {frame}.</translation>
    </message>
    <message>
      <source>x and y seem to be swapped: the numbers lie in {crs} only with {y} as the easting or longitude. If it is, say so: {line}</source>
      <translation>x e y parecen intercambiadas: los números solo caen en {crs} con {y} como este o longitud. Si es así, indíquelo: {line}</translation>
    </message>
    <message>
      <source>{x} is taken as the northing or latitude and {y} as the easting or longitude, swapped, since only so do the numbers lie in {crs}. {line}</source>
      <translation>{x} se toma como norte o latitud y {y} como este o longitud, intercambiadas, porque solo así caen los números en {crs}. {line}</translation>
    </message>
    <message>
      <source>{x} is taken as the easting, but the numbers also lie in {crs} with x and y swapped. If {x} is the northing, say so. {line}</source>
      <translation>{x} se toma como este, pero los números también caen en {crs} con x e y intercambiadas. Si {x} es el norte, indíquelo. {line}</translation>
    </message>
    <message>
      <source>The header {x} names {datum}, but the numbers are taken to be in {crs}.</source>
      <translation>El encabezado {x} nombra {datum}, pero los números se toman en {crs}.</translation>
    </message>
    <message>
      <source>Also transformed: {names}.</source>
      <translation>También se transforman: {names}.</translation>
    </message>
    <message>
      <source>Left as they are: {names}.</source>
      <translation>Quedan como están: {names}.</translation>
    </message>
    <message>
      <source>Columns of {table}: {pairs}.</source>
      <translation>Columnas de {table}: {pairs}.</translation>
    </message>
    <message>
      <source>{table}: '{text}' lies in {crs} only if its point groups thousands. If it does, give the decimal mark (--decimal comma), and otherwise --decimal point.</source>
      <translation>{table}: '{text}' solo cae en {crs} si su punto separa los miles. Si es así, indique el separador decimal (--decimal comma), y si no, --decimal point.</translation>
    </message>
    <message>
      <source>The observations do not determine all the unknowns.</source>
      <translation>Las observaciones no determinan todas las incógnitas.</translation>
    </message>
    <message>
      <source>The significance level must lie above 0 and up to 0.5, such as 0.05.</source>
      <translation>El nivel de significación debe ser mayor que 0 y como máximo 0.5, por ejemplo 0.05.</translation>
    </message>
    <message>
      <source>The fit works in space, and the data gives it no ellipsoidal heights. They are interpolated between the control points, which adds an error of {size} (RMS).</source>
      <translation>El ajuste trabaja en el espacio, y los datos no le dan alturas elipsoidales. Se interpolan entre los puntos de control, lo que añade un error de {size} (RMS).</translation>
    </message>
    <message>
      <source>Some heights are exactly 0, and the control points lie at about {height:.0f} m. If 0 stands for no height, those points are {size} off: leave Z out, or choose to keep it.</source>
      <translation>Algunas alturas son exactamente 0, y los puntos de control están a unos {height:.0f} m. Si 0 significa que no hay altura, esos puntos se desvían {size}: omita Z, o elija conservarla.</translation>
    </message>
    <message>
      <source>A plane model needs eastings and northings, but {crs} is not projected. Export the points to a projected CRS on the same datum, such as their UTM zone.</source>
      <translation>Un modelo plano necesita coordenadas este y norte, pero {crs} no es proyectado. Exporte los puntos a un SRC proyectado del mismo datum, como su zona UTM.</translation>
    </message>
    <message>
      <source>({x}, {y}, {z}) is far from the Earth's surface as geocentric X, Y, Z in metres. If these are degrees or map coordinates, give their CRS.</source>
      <translation>({x}, {y}, {z}) queda lejos de la superficie terrestre como X, Y, Z geocéntricas en metros. Si son grados o coordenadas proyectadas, indique su SRC.</translation>
    </message>
    <message>
      <source>It runs at each point's own epoch.</source>
      <translation>Se aplica en la época propia de cada punto.</translation>
    </message>
    <message>
      <source>It runs at epoch {epoch}.</source>
      <translation>Se aplica en la época {epoch}.</translation>
    </message>
    <message>
      <source>Parameters with rates are exported for one epoch. Give it.</source>
      <translation>Los parámetros con tasas se exportan para una sola época. Indíquela.</translation>
    </message>
    <message>
      <source>outside the geoid {name}, or in a part of it that is empty or damaged, and no height is assumed there. Leave those out, or choose another geoid.</source>
      <translation>fuera del geoide {name}, o en una parte vacía o dañada de él, y allí no se supone ninguna altura. Exclúyalos, o elija otro geoide.</translation>
    </message>
    <message>
      <source>{name} gives {value:.4g} m there, which is no geoid height. Check that it is a geoid in metres, and that its no-data value is set.</source>
      <translation>{name} da allí {value:.4g} m, que no es una ondulación del geoide. Compruebe que es un geoide en metros, y que tiene definido su valor sin datos.</translation>
    </message>
    <message>
      <source>The geoid {path} is missing. Put it back, or make the transformation again.</source>
      <translation>Falta el geoide {path}. Vuelva a ponerlo en su sitio, o cree de nuevo la transformación.</translation>
    </message>
    <message>
      <source>Heights: {formula}, with N bilinear in {name}.</source>
      <translation>Alturas: {formula}, con N bilineal en {name}.</translation>
    </message>
    <message>
      <source>For the heights alone, the points pass through the geoid's own datum:</source>
      <translation>Solo para las alturas, los puntos pasan por el datum propio del geoide:</translation>
    </message>
    <message>
      <source>x, y, z and epoch must be numbers, or arrays of one shape: {reason}</source>
      <translation>x, y, z y epoch deben ser números, o matrices de la misma forma: {reason}</translation>
    </message>
    <message>
      <source>'ids' has {count} codes. Give one for each station.</source>
      <translation>'ids' tiene {count} códigos. Indique uno por estación.</translation>
    </message>
    <message>
      <source>x, y and z have as many values in different shapes: {shapes}. Give them one shape or, for a grid, use numpy.meshgrid.</source>
      <translation>x, y y z tienen el mismo número de valores con formas distintas: {shapes}. Deles una misma forma o, para una malla, use numpy.meshgrid.</translation>
    </message>
    <message>
      <source>{model}: shift ({shift}) m, Δa {da:.4f} m, Δf {df:.9e}.</source>
      <translation>{model}: traslación ({shift}) m, Δa {da:.4f} m, Δf {df:.9e}.</translation>
    </message>
    <message>
      <source>Abridged Molodensky</source>
      <translation>Molodensky abreviado</translation>
    </message>
    <message>
      <source>Standard Molodensky</source>
      <translation>Molodensky estándar</translation>
    </message>
    <message>
      <source>It is applied backwards.</source>
      <translation>Se aplica en sentido inverso.</translation>
    </message>
    <message>
      <source>PROJ cannot run {name}: {reason}. Check it, and that its grid files are there and whole.</source>
      <translation>PROJ no puede ejecutar {name}: {reason}. Revíselo, y compruebe que sus archivos de malla existen y están completos.</translation>
    </message>
    <message>
      <source>{name} has no way back. Use it forwards only.</source>
      <translation>{name} no tiene inversa. Use solo el sentido directo.</translation>
    </message>
    <message>
      <source>outside the coverage of {name}, or in a damaged part of its grid. Leave those out, or choose another.</source>
      <translation>fuera del área que cubre {name}, o en una parte dañada de su malla. Omita esos puntos, o elija otra transformación.</translation>
    </message>
    <message>
      <source>{name}, by PROJ: {pipeline}</source>
      <translation>{name}, mediante PROJ: {pipeline}</translation>
    </message>
    <message>
      <source>the polynomial cannot be undone so far from its control points. Leave it out.</source>
      <translation>el polinomio no se puede invertir tan lejos de sus puntos de control. Omítalo.</translation>
    </message>
    <message>
      <source>Polynomial about ({pivot}), with u and v in units of {length:g} m. Coefficients of 1, u, v, u², uv, v²… in metres: east ({east}), north ({north}).</source>
      <translation>Polinomio en torno a ({pivot}), con u y v en unidades de {length:g} m. Coeficientes de 1, u, v, u², uv, v²… en metros: este ({east}), norte ({north}).</translation>
    </message>
    <message>
      <source>it lies beyond the horizon of the projective transformation. Leave it out.</source>
      <translation>queda más allá del horizonte de la transformación proyectiva. Omítalo.</translation>
    </message>
    <message>
      <source>Plane transformation about ({pivot}): shift ({shift}) m, matrix by rows ({matrix}).</source>
      <translation>Transformación plana en torno a ({pivot}): traslación ({shift}) m, matriz por filas ({matrix}).</translation>
    </message>
    <message>
      <source>Perspective ({x:.9e}, {y:.9e}) per metre.</source>
      <translation>Perspectiva ({x:.9e}, {y:.9e}) por metro.</translation>
    </message>
    <message>
      <source>PROJ has no projective transformation. A grid can hold it: export as NTv2 or GeoTIFF.</source>
      <translation>PROJ no tiene transformación proyectiva. Una malla puede contenerla: exporte como NTv2 o GeoTIFF.</translation>
    </message>
    <message>
      <source>Plane similarity about ({pivot}): shift ({shift}) m, scale {scale:.6f} ppm, rotation {rotation:.6f}″ anticlockwise (position vector), which is α = {alpha:.9g} rad clockwise (coordinate frame).</source>
      <translation>Similitud plana en torno a ({pivot}): traslación ({shift}) m, escala {scale:.6f} ppm, rotación {rotation:.6f}″ antihoraria (vector de posición), es decir, α = {alpha:.9g} rad horaria (marco de coordenadas).</translation>
    </message>
    <message>
      <source>Translation in space: ({shift}) m.</source>
      <translation>Traslación en el espacio: ({shift}) m.</translation>
    </message>
    <message>
      <source>Similarity in space about ({pivot}): shift ({shift}) m, scale {scale:.6f} ppm, rotations ({vector})″ position vector, or ({frame})″ coordinate frame. {matrix}</source>
      <translation>Similitud en el espacio en torno a ({pivot}): traslación ({shift}) m, escala {scale:.6f} ppm, rotaciones ({vector})″ como vector de posición, o ({frame})″ como marco de coordenadas. {matrix}</translation>
    </message>
    <message>
      <source>Exact matrix Rx·Ry·Rz.</source>
      <translation>Matriz exacta Rx·Ry·Rz.</translation>
    </message>
    <message>
      <source>Small-angle matrix.</source>
      <translation>Matriz de ángulos pequeños.</translation>
    </message>
    <message>
      <source>Geocentric coordinates need a Z for every point, and the data has none. Add Z, or give the geographic or projected CRS of the data and the result.</source>
      <translation>Las coordenadas geocéntricas necesitan Z en cada punto, y los datos no la tienen. Añada Z, o indique el SRC geográfico o proyectado de los datos y del resultado.</translation>
    </message>
    <message>
      <source>Z is a levelled height, and rises or sinks with the ground.</source>
      <translation>Z es una altura nivelada, y sube o baja con el terreno.</translation>
    </message>
    <message>
      <source>Z stays the same height, and is multiplied by {factor:.9g} for its new unit.</source>
      <translation>Z sigue siendo la misma altura, y se multiplica por {factor:.9g} para su nueva unidad.</translation>
    </message>
    <message>
      <source>Z is kept as it is, like a levelled height.</source>
      <translation>Z se conserva tal cual, como una altura nivelada.</translation>
    </message>
    <message>
      <source>Z goes from {source} to {target}.</source>
      <translation>Z pasa de {source} a {target}.</translation>
    </message>
    <message>
      <source>Z is transformed, as an ellipsoidal height or geocentric Z.</source>
      <translation>Z se transforma, como altura elipsoidal o Z geocéntrica.</translation>
    </message>
    <message>
      <source>Z is an ellipsoidal height, and stays as it is: every step is horizontal.</source>
      <translation>Z es una altura elipsoidal y queda como está: todos los pasos son horizontales.</translation>
    </message>
    <message>
      <source>Z is transformed as an ellipsoidal height, but not by the horizontal steps.</source>
      <translation>Z se transforma como altura elipsoidal, salvo en los pasos horizontales.</translation>
    </message>
    <message>
      <source>it has no velocity, and none is assumed. Give one, leave the point out, or use a velocity model.</source>
      <translation>no tiene velocidad, y no se supone ninguna. Indique una, omita el punto o use un modelo de velocidades.</translation>
    </message>
    <message>
      <source>This version does not know the step '{kind}'. Update Datum Workbench.</source>
      <translation>Esta versión no conoce el paso '{kind}'. Actualice Datum Workbench.</translation>
    </message>
    <message>
      <source>it gives no finite result. Correct a coordinate or height that is far too large or stands for no data, or else check the transformation's parameters.</source>
      <translation>no da un resultado finito. Corrija la coordenada o la altura que sea demasiado grande o que indique falta de datos, o bien revise los parámetros de la transformación.</translation>
    </message>
    <message>
      <source>The direction is 'forward' or 'inverse', not '{text}'.</source>
      <translation>El sentido es 'forward' o 'inverse', no '{text}'.</translation>
    </message>
    <message>
      <source>Outside the area of the control points, where the fit is a guess: {count} (numbers {names}).</source>
      <translation>Fuera del área de los puntos de control, donde el ajuste es una conjetura: {count} (números {names}).</translation>
    </message>
    <message>
      <source>Z is kept, though the ground under the data rises or sinks by up to {size} between the two epochs. For Z to follow it, say what the heights are (--heights), and leave Z to the CRSs.</source>
      <translation>Z se conserva, aunque el terreno bajo los datos sube o baja hasta {size} entre las dos épocas. Para que Z lo siga, indique qué alturas son (--heights) y deje que los SRC decidan sobre Z.</translation>
    </message>
    <message>
      <source>outside the area of {name}, or outside its years {first} to {last}, and no movement is assumed there. Leave those out, or choose another model.</source>
      <translation>fuera del área de {name}, o fuera de sus años {first} a {last}, y allí no se supone ningún movimiento. Exclúyalos, o elija otro modelo.</translation>
    </message>
    <message>
      <source>{name} gives nothing at longitude {lon:.2f}° and latitude {lat:.2f}°, within its own area and years. One of its grids is damaged, or empty there. Get the whole model again, or leave that place out.</source>
      <translation>{name} no da nada en la longitud {lon:.2f}° y la latitud {lat:.2f}°, dentro de su propia área y de sus años. Una de sus mallas está dañada, o vacía allí. Obtenga de nuevo el modelo completo u omita ese lugar.</translation>
    </message>
    <message>
      <source>{name} needs {grids} beside it. Get the whole model.</source>
      <translation>{name} necesita {grids} a su lado. Obtenga el modelo completo.</translation>
    </message>
    <message>
      <source>These grids are damaged, or belong to another model: {grids}. Their checksums are not those in {name}. Get the whole model again.</source>
      <translation>Estas mallas están dañadas o son de otro modelo: {grids}. Sus sumas de verificación no son las de {name}. Obtenga de nuevo el modelo completo.</translation>
    </message>
    <message>
      <source>own epoch</source>
      <translation>época propia</translation>
    </message>
    <message>
      <source>{source} to {target} ({epoch}), by the model {name}, with its earthquakes.</source>
      <translation>{source} a {target} ({epoch}), con el modelo {name} y sus sismos.</translation>
    </message>
    <message>
      <source>Displacements of the model {name}, in {frame}, with its earthquakes.</source>
      <translation>Desplazamientos del modelo {name}, en {frame}, con sus sismos.</translation>
    </message>
    <message>
      <source>outside the stations of {name}, and no offset is assumed there. Add stations round the data, with zeros where the ground did not move, or leave those out.</source>
      <translation>fuera de las estaciones de {name}, y allí no se supone ningún desplazamiento. Añada estaciones alrededor de los datos, con ceros donde el terreno no se movió, o exclúyalos.</translation>
    </message>
    <message>
      <source>An epoch lies within four days of the earthquake of {date}. Make sure that it is on the right side: a date counts at 00:00 UTC, unless it has a time.</source>
      <translation>Una época está a menos de cuatro días del sismo del {date}. Asegúrese de que queda del lado correcto: una fecha cuenta a las 00:00 UTC, salvo que tenga hora.</translation>
    </message>
    <message>
      <source>Some of the data lies more than {km} km from the nearest station of {name}, where its offsets are a rough guess.</source>
      <translation>Parte de los datos está a más de {km} km de la estación más cercana de {name}, donde sus desplazamientos son una estimación burda.</translation>
    </message>
    <message>
      <source>The earthquake of {date} ({epoch}) is not between the two epochs.</source>
      <translation>El sismo del {date} ({epoch}) no está entre las dos épocas.</translation>
    </message>
    <message>
      <source>The earthquake of {date} ({epoch}), for data that passes it: offsets of up to {size}, interpolated between the {count} places of {name}.</source>
      <translation>El sismo del {date} ({epoch}), para los datos que lo cruzan: desplazamientos de hasta {size}, interpolados entre los {count} lugares de {name}.</translation>
    </message>
    <message>
      <source>It is horizontal only, so uplift and subsidence are left out.</source>
      <translation>Es solo horizontal, así que se omiten el levantamiento y la subsidencia.</translation>
    </message>
    <message>
      <source>A PROJ pipeline cannot hold the offsets of {name}. A grid can hold the whole shift: export as NTv2 or GeoTIFF.</source>
      <translation>Un pipeline de PROJ no puede contener los desplazamientos de {name}. Una malla puede contener el desplazamiento completo: exporte como NTv2 o GeoTIFF.</translation>
    </message>
    <message>
      <source>Epoch change in {frame}: {epochs}.</source>
      <translation>Cambio de época en {frame}: {epochs}.</translation>
    </message>
    <message>
      <source>Each point moves with its own velocity.</source>
      <translation>Cada punto se mueve con su propia velocidad.</translation>
    </message>
    <message>
      <source>They are brought into {frame} first.</source>
      <translation>Las velocidades se llevan antes a {frame}.</translation>
    </message>
    <message>
      <source>The standard deviations are unchanged, and so too small: they leave out the error of the velocity model.</source>
      <translation>Las desviaciones estándar no cambian, y por eso son demasiado pequeñas: omiten el error del modelo de velocidades.</translation>
    </message>
    <message>
      <source>No export can hold an epoch change that takes each point's own velocity or epoch. Use a velocity model and one epoch.</source>
      <translation>Ninguna exportación puede contener un cambio de época que use la velocidad o la época de cada punto. Use un modelo de velocidades y una sola época.</translation>
    </message>
    <message>
      <source>Give LINZ's deformation model of NZGD2000, or the velocities of nearby stations.</source>
      <translation>Indique el modelo de deformación de NZGD2000 de LINZ, o las velocidades de estaciones cercanas.</translation>
    </message>
    <message>
      <source>Give SIRGAS's model VEMOS, a national velocity grid, the velocities of nearby stations, or the Euler pole of the local block.</source>
      <translation>Indique el modelo VEMOS de SIRGAS, una malla nacional de velocidades, las velocidades de estaciones cercanas o el polo de Euler del bloque local.</translation>
    </message>
    <message>
      <source>Give a national velocity grid, the velocities of nearby stations, or the Euler pole of the local block.</source>
      <translation>Indique una malla nacional de velocidades, las velocidades de estaciones cercanas o el polo de Euler del bloque local.</translation>
    </message>
    <message>
      <source>Velocities of {name}, in {frame}: bilinear between {count} grid nodes.</source>
      <translation>Velocidades de {name}, en {frame}: interpolación bilineal entre {count} nodos de malla.</translation>
    </message>
    <message>
      <source>Velocities of {name}, in {frame}: linear between {count} stations.</source>
      <translation>Velocidades de {name}, en {frame}: interpolación lineal entre {count} estaciones.</translation>
    </message>
    <message>
      <source>Some of the data lies more than {km:.0f} km from the nearest station of {name}, where its velocities are a rough guess.</source>
      <translation>Parte de los datos queda a más de {km:.0f} km de la estación más cercana de {name}, donde sus velocidades son solo una aproximación burda.</translation>
    </message>
    <message>
      <source>outside the coverage of {model}, and no velocity is assumed there. Choose a model that covers all the data, or leave those out.</source>
      <translation>fuera de la cobertura de {model}, y allí no se supone ninguna velocidad. Elija un modelo que cubra todos los datos, u omita esos puntos.</translation>
    </message>
    <message>
      <source>A PROJ pipeline cannot hold the velocities of {model}. A grid can hold the whole shift: export as NTv2 or GeoTIFF.</source>
      <translation>Un pipeline de PROJ no puede contener las velocidades de {model}. Una malla puede contener todo el desplazamiento: exporte como NTv2 o GeoTIFF.</translation>
    </message>
    <message>
      <source>{model} gives {speed:.4g} m/yr there, which is faster than any plate. It holds a wrong value: choose another model, or leave that place out.</source>
      <translation>{model} da allí {speed:.4g} m/año, más que cualquier placa. Contiene un valor erróneo: elija otro modelo, o excluya ese lugar.</translation>
    </message>
    <message>
      <source>'xyz' has the shape {shape}. Give it as (3, n), with a column for each place.</source>
      <translation>'xyz' tiene la forma {shape}. Indíquelo como (3, n), con una columna por lugar.</translation>
    </message>
    <message>
      <source>The columns {names} differ in unit. Use one.</source>
      <translation>Las columnas {names} tienen unidades distintas. Use una sola.</translation>
    </message>
    <message>
      <source>The unit of velocities is m/yr or mm/yr.</source>
      <translation>La unidad de las velocidades es m/yr o mm/yr.</translation>
    </message>
    <message>
      <source>{table} has no velocities. Name its columns vx, vy, vz or ve, vn, vu, or say which they are (--columns ve=NAME,vn=NAME).</source>
      <translation>{table} no tiene velocidades. Llame a sus columnas vx, vy, vz o ve, vn, vu, o indique cuáles son (--columns ve=NOMBRE,vn=NOMBRE).</translation>
    </message>
    <message>
      <source>{table} has sigmas for only one direction of its velocities. Give both sve and svn, or neither.</source>
      <translation>{table} tiene sigmas para una sola dirección de sus velocidades. Indique sve y svn, o ninguna.</translation>
    </message>
    <message>
      <source>The velocities are horizontal only, so uplift and subsidence are left out.</source>
      <translation>Las velocidades son solo horizontales, así que se omiten el levantamiento y la subsidencia.</translation>
    </message>
    <message>
      <source>The velocities have no sigmas, so those of the positions are unchanged, and too small.</source>
      <translation>Las velocidades no tienen sigmas, así que las de las posiciones no cambian y son demasiado pequeñas.</translation>
    </message>
    <message>
      <source>The unit of column {column} of {table} is not known. Use m, cm or mm, and for velocities m/yr, cm/yr or mm/yr.</source>
      <translation>La unidad de la columna {column} de {table} no se conoce. Use m, cm o mm, y para velocidades m/yr, cm/yr o mm/yr.</translation>
    </message>
    <message>
      <source>{name} needs at least three stations that are not on one line.</source>
      <translation>{name} necesita al menos tres estaciones no alineadas.</translation>
    </message>
    <message>
      <source>The unit of offsets is m, cm or mm.</source>
      <translation>La unidad de los desplazamientos es m, cm o mm.</translation>
    </message>
    <message>
      <source>{table} has no offsets. Name its columns de and dn, and du if it has that.</source>
      <translation>{table} no tiene desplazamientos. Llame a sus columnas de y dn, y du si la tiene.</translation>
    </message>
    <message>
      <source>an offset is empty, and none is assumed. Fill it in, or remove the row or the column du.</source>
      <translation>hay un desplazamiento vacío, y no se supone ninguno. Rellénelo, o quite la fila o la columna du.</translation>
    </message>
    <message>
      <source>an offset of {size:.4g} m is more than any earthquake makes. If the numbers are millimetres, say so (--event-unit mm).</source>
      <translation>un desplazamiento de {size:.4g} m es mayor que el de cualquier sismo. Si los números son milímetros, indíquelo (--event-unit mm).</translation>
    </message>
    <message>
      <source>In {table}, the columns {names} seem to hold the same. Keep only one.</source>
      <translation>En {table}, las columnas {names} parecen contener lo mismo. Conserve solo una.</translation>
    </message>
    <message>
      <source>Column {column} of {table} is in {unit}, and an offset is a length.</source>
      <translation>La columna {column} de {table} está en {unit}, y un desplazamiento es una longitud.</translation>
    </message>
    <message>
      <source>{table} has no one date for its earthquake. Give the date (--event FILE@DATE).</source>
      <translation>{table} no tiene una fecha única para su sismo. Indique la fecha (--event FILE@DATE).</translation>
    </message>
    <message>
      <source>the sigmas of its velocity are missing or zero. Give positive ones.</source>
      <translation>las sigmas de su velocidad faltan o son cero. Indique valores positivos.</translation>
    </message>
    <message>
      <source>A rotation needs at least two stations at different places.</source>
      <translation>Una rotación necesita al menos dos estaciones en lugares distintos.</translation>
    </message>
    <message>
      <source>{name} is not known. Use one of: {names}.</source>
      <translation>{name} no se conoce. Use una de estas opciones: {names}.</translation>
    </message>
    <message>
      <source>That is no Euler pole. Give latitude and longitude in degrees, then the rate in degrees per million years, as in pole:-18.9,-132.8,0.115.</source>
      <translation>Eso no es un polo de Euler. Indique latitud y longitud en grados, y luego la tasa en grados por millón de años, como en pole:-18.9,-132.8,0.115.</translation>
    </message>
    <message>
      <source>Velocities of the rigid plate {name}, in {frame}: rotation ({rotation}) mas/yr.</source>
      <translation>Velocidades de la placa rígida {name}, en {frame}: rotación ({rotation}) mas/año.</translation>
    </message>
    <message>
      <source>The origin rate bias ({bias}) mm/yr is added, without its vertical part.</source>
      <translation>Se suma el sesgo de la tasa del origen ({bias}) mm/año, sin su parte vertical.</translation>
    </message>
    <message>
      <source>No origin rate bias is added: this model was published without one.</source>
      <translation>No se suma ningún sesgo de la tasa del origen: este modelo se publicó sin él.</translation>
    </message>
    <message>
      <source>Some of the data lies outside the stable interior of {name}. Stations there miss that plate by about {rate:.0f} mm/yr, so the result is likely off by {size}.</source>
      <translation>Parte de los datos está fuera del interior estable de {name}. Allí las estaciones se apartan de esa placa unos {rate:.0f} mm/año, así que el error probable del resultado es de {size}.</translation>
    </message>
    <message>
      <source>It lies on {name}.</source>
      <translation>Está sobre {name}.</translation>
    </message>
    <message>
      <source>An earthquake there can add metres.</source>
      <translation>Allí un sismo puede añadir metros.</translation>
    </message>
    <message>
      <source>Some of the data lies on {plate}, and moves with it. The description and the accuracy are those for {own}.</source>
      <translation>Parte de los datos está sobre {plate} y se mueve con ella. La descripción y la exactitud son las de {own}.</translation>
    </message>
    <message>
      <source>outside the stable interior of every plate, so none is assumed.</source>
      <translation>fuera del interior estable de todas las placas, así que no se supone ninguna.</translation>
    </message>
    <message>
      <source>Each point moves with the plate of {model} in whose stable interior it lies, by Datum Workbench's own coarse outlines. Uplift and subsidence are left out.</source>
      <translation>Cada punto se mueve con la placa de {model} en cuyo interior estable se encuentra, según los contornos aproximados del propio Datum Workbench. No se incluyen el levantamiento ni el hundimiento.</translation>
    </message>
    <message>
      <source>A PROJ pipeline holds one plate. Name it, or give a place that lies on one.</source>
      <translation>Un pipeline de PROJ contiene una sola placa. Nómbrela, o indique un lugar que esté sobre una.</translation>
    </message>
    <message>
      <source>The data, at longitude {lon:.2f}° and latitude {lat:.2f}°, lies in the stable interior of no plate, so none is assumed.</source>
      <translation>Los datos, en la longitud {lon:.2f}° y la latitud {lat:.2f}°, no están en el interior estable de ninguna placa, así que no se supone ninguna.</translation>
    </message>
    <message>
      <source>None of these stations has a model in {name}, so it changes nothing.</source>
      <translation>Ninguna de estas estaciones tiene modelo en {name}, así que no cambia nada.</translation>
    </message>
    <message>
      <source>Post-seismic models belong to {frame}'s own positions, which are at epoch {epoch}, and these are at another. If they were measured, or already have the models, the result is wrong by up to metres.</source>
      <translation>Los modelos postsísmicos pertenecen a las posiciones propias de {frame}, que están en la época {epoch}, y estas están en otra. Si fueron medidas, o ya incluyen los modelos, el resultado puede errar en metros.</translation>
    </message>
    <message>
      <source>Post-seismic models of {name}, for {count} stations of {frame}, at epoch {epoch}.</source>
      <translation>Modelos postsísmicos de {name}, para {count} estaciones de {frame}, en la época {epoch}.</translation>
    </message>
    <message>
      <source>That file has no sigmas, so the positions' leave its error out.</source>
      <translation>Ese archivo no tiene sigmas, así que los de las posiciones no incluyen su error.</translation>
    </message>
    <message>
      <source>No export can hold the post-seismic models of single stations.</source>
      <translation>Ninguna exportación puede contener los modelos postsísmicos de estaciones sueltas.</translation>
    </message>
    <message>
      <source>The name of {file} does not say which ITRF its models belong to, and nothing in it does. Keep the IERS's name, such as ITRF2020-psd-gnss.dat.</source>
      <translation>El nombre de {file} no dice a qué ITRF pertenecen sus modelos, y su contenido tampoco. Conserve el nombre del IERS, como ITRF2020-psd-gnss.dat.</translation>
    </message>
    <message>
      <source>{file} has an earthquake of {year:.0f}, so it is not that of {frame}.</source>
      <translation>{file} tiene un sismo de {year:.0f}, así que no es el de {frame}.</translation>
    </message>
    <message>
      <source>Velocities of the grid {name}, in {frame}.</source>
      <translation>Velocidades de la malla {name}, en {frame}.</translation>
    </message>
    <message>
      <source>PROJ cannot open the grid {path}: it is missing or damaged. Get it again.</source>
      <translation>PROJ no puede abrir la malla {path}: falta o está dañada. Vuelva a obtenerla.</translation>
    </message>
    <message>
      <source>{name} is not a PROJ velocity grid: it has no east_velocity band. Choose one whose TYPE is VELOCITY.</source>
      <translation>{name} no es una malla de velocidades de PROJ: no tiene banda east_velocity. Elija una cuyo TYPE sea VELOCITY.</translation>
    </message>
    <message>
      <source>'{source}' is no source of velocities. Give 'auto', a plate (ITRF2020-PMM:SOAM), an Euler pole (pole:LAT,LON,RATE), a file that exists, or 'own'.</source>
      <translation>'{source}' no es una fuente de velocidades. Indique 'auto', una placa (ITRF2020-PMM:SOAM), un polo de Euler (pole:LAT,LON,TASA), un archivo que exista, u 'own'.</translation>
    </message>
    <message>
      <source>{name} does not say which frame its velocities are in. Give their frame too (--velocity-frame, on the command line).</source>
      <translation>{name} no dice en qué marco están sus velocidades. Indique también su marco (--velocity-frame, en la línea de comandos).</translation>
    </message>
    <message>
      <source>The layer {layer} has no CRS, and none is guessed. Assign its CRS in the layer's properties, under Source.</source>
      <translation>La capa {layer} no tiene SRC, y no se supone ninguno. Asígnelo en las propiedades de la capa, en Fuente.</translation>
    </message>
    <message>
      <source>The frame {frame} needs a CRS for its projection. Choose one.</source>
      <translation>El marco {frame} necesita un SRC para su proyección. Elija uno.</translation>
    </message>
    <message>
      <source>The stored geometry of these features of {layer} is damaged, so they have none in the result: {ids}. Repair them in the source.</source>
      <translation>La geometría guardada de estos objetos de {layer} está dañada, por lo que no tienen ninguna en el resultado: {ids}. Repárelos en el origen.</translation>
    </message>
    <message>
      <source>In these features of {layer}, the stored {field} is not of the field's type, and the result has what QGIS shows instead: {ids}. Correct them in the source.</source>
      <translation>En estos objetos de {layer}, el valor guardado de {field} no es del tipo del campo, y el resultado lleva lo que QGIS muestra en su lugar: {ids}. Corríjalos en el origen.</translation>
    </message>
    <message>
      <source>{path} cannot be read, and may hold layers that would be lost. Close it in other programs, or choose a new file.</source>
      <translation>{path} no se puede leer, y puede contener capas que se perderían. Ciérrelo en otros programas, o elija un archivo nuevo.</translation>
    </message>
    <message>
      <source>a raster</source>
      <translation>un ráster</translation>
    </message>
    <message>
      <source>{path} is open, in QGIS or another program. Remove its layers from the project, or choose another name.</source>
      <translation>{path} está abierto, en QGIS o en otro programa. Quite sus capas del proyecto, o elija otro nombre.</translation>
    </message>
    <message>
      <source>{path} holds QGIS projects ({names}), which would be lost. Choose a new file, or add the result to this one as a layer.</source>
      <translation>{path} contiene proyectos de QGIS ({names}), que se perderían. Elija un archivo nuevo, o añada el resultado a este como capa.</translation>
    </message>
    <message>
      <source>{path} holds other layers ({names}), which would be lost. Choose a new file, or add the result to this one as a layer.</source>
      <translation>{path} contiene otras capas ({names}), que se perderían. Elija un archivo nuevo, o añada el resultado a este como una capa.</translation>
    </message>
    <message>
      <source>Styles that were saved in the replaced file went with it: {names}.</source>
      <translation>Los estilos guardados en el archivo reemplazado se perdieron con él: {names}.</translation>
    </message>
    <message>
      <source>GDAL gives no reason</source>
      <translation>GDAL no da el motivo</translation>
    </message>
    <message>
      <source>it does not hold every feature</source>
      <translation>no contiene todos los objetos</translation>
    </message>
    <message>
      <source>{table} has partitions or is one, and other rows would be lost. Choose another name.</source>
      <translation>{table} tiene particiones o es una, así que con ella se perderían otras filas. Elija otro nombre.</translation>
    </message>
    <message>
      <source>{path} exists, and it cannot be told whether the input is read from it. Choose a new name for the output.</source>
      <translation>{path} existe, y no se puede saber si la entrada se lee de ahí. Elija un nombre nuevo para la salida.</translation>
    </message>
    <message>
      <source>{layer} is being edited, and the output would replace it. Stop editing it, or choose another name.</source>
      <translation>{layer} está en edición, y la salida la reemplazaría. Termine la edición, o elija otro nombre.</translation>
    </message>
    <message>
      <source>The project's layer {layer} was opened from what has now been replaced, and keeps its old CRS and extent. Remove it, and use the new result.</source>
      <translation>La capa {layer} del proyecto se abrió desde lo que se acaba de reemplazar, y conserva su SRC y su extensión anteriores. Quítela, y use el resultado nuevo.</translation>
    </message>
    <message>
      <source>Temporary layer</source>
      <translation>Capa temporal</translation>
    </message>
    <message>
      <source>The features of {layer} cannot be written: {reason}. Save as GeoPackage.</source>
      <translation>No se pueden escribir los objetos de {layer}: {reason}. Guarde como GeoPackage.</translation>
    </message>
    <message>
      <source>These fields are copied as QGIS shows them, which may be without a time's zone or some digits: {names}. To copy them exactly, save any edits and use the table itself.</source>
      <translation>Estos campos se copian como los muestra QGIS, quizá sin la zona horaria o sin algunas cifras: {names}. Para copiarlos exactamente, guarde los cambios y use la propia tabla.</translation>
    </message>
    <message>
      <source>The source has further geometry columns, which are not transformed: {names}. Load each as a layer of its own, and transform that.</source>
      <translation>El origen tiene más columnas de geometría, que no se transforman: {names}. Cargue cada una como capa propia y transfórmela.</translation>
    </message>
    <message>
      <source>Give the PostGIS table a name, of 63 letters at most.</source>
      <translation>Dé a la tabla de PostGIS un nombre, de 63 letras como máximo.</translation>
    </message>
    <message>
      <source>{path} cannot hold named layers. Save as GeoPackage (.gpkg).</source>
      <translation>{path} no admite capas con nombre. Guarde como GeoPackage (.gpkg).</translation>
    </message>
    <message>
      <source>its style and metadata do not fit</source>
      <translation>su estilo y sus metadatos no caben</translation>
    </message>
    <message>
      <source>PostGIS needs Python's psycopg2, which this QGIS lacks. Install it.</source>
      <translation>PostGIS necesita el módulo psycopg2 de Python, que falta en este QGIS. Instálelo.</translation>
    </message>
    <message>
      <source>Remove the views or keys that depend on it, or choose another name.</source>
      <translation>Quite las vistas o claves que dependen de ella, o elija otro nombre.</translation>
    </message>
    <message>
      <source>Create the schema, or choose another.</source>
      <translation>Cree el esquema, o elija otro.</translation>
    </message>
    <message>
      <source>Ask the database's administrator for that right.</source>
      <translation>Pida ese permiso al administrador de la base de datos.</translation>
    </message>
    <message>
      <source>Check the connection.</source>
      <translation>Compruebe la conexión.</translation>
    </message>
    <message>
      <source>PostGIS, table {table}: {reason}.</source>
      <translation>PostGIS, tabla {table}: {reason}.</translation>
    </message>
    <message>
      <source>QGIS does not read these columns, so the result lacks them: {names}.</source>
      <translation>QGIS no lee estas columnas, así que faltan en el resultado: {names}.</translation>
    </message>
    <message>
      <source>{layer} is not a raster file. Save it as a GeoTIFF first.</source>
      <translation>{layer} no es un archivo ráster. Guárdela antes como GeoTIFF.</translation>
    </message>
    <message>
      <source>{path} would share {prj} with {other}, which has another CRS. Choose another name.</source>
      <translation>{path} compartiría {prj} con {other}, que tiene otro SRC. Elija otro nombre.</translation>
    </message>
    <message>
      <source>{file} has no style or metadata beside it, since they would be those of {input} too.</source>
      <translation>{file} queda sin estilo ni metadatos a su lado, porque serían también los de {input}.</translation>
    </message>
    <message>
      <source>No layer is chosen. Add one to the project, and choose it.</source>
      <translation>No hay ninguna capa elegida. Añada una al proyecto y elíjala.</translation>
    </message>
    <message>
      <source>Nothing is selected in {layer}. Select features, or untick 'Selected features only'.</source>
      <translation>No hay nada seleccionado en {layer}. Seleccione objetos, o desmarque 'Solo objetos seleccionados'.</translation>
    </message>
    <message>
      <source>{layer} has no field '{name}'. Choose one of: {names}.</source>
      <translation>{layer} no tiene campo '{name}'. Elija uno de estos: {names}.</translation>
    </message>
    <message>
      <source>{file} names no frame, so its layer is labelled plain WGS 84. Give the frame when you load or transform it.</source>
      <translation>{file} no nombra ningún marco, así que su capa se etiqueta como WGS 84 genérico. Indique el marco al cargarla o transformarla.</translation>
    </message>
    <message>
      <source>Positions of {file}, in {frame}. Sigmas are in metres.</source>
      <translation>Posiciones de {file}, en {frame}. Las sigmas están en metros.</translation>
    </message>
    <message>
      <source>Stations of {file}, in {frame}. Metres and m/yr, geocentric.</source>
      <translation>Estaciones de {file}, en {frame}. Metros y m/año, geocéntricos.</translation>
    </message>
    <message>
      <source>In the layer, text among the numbers of {names} is left empty.</source>
      <translation>En la capa, el texto que hay entre los números de {names} queda vacío.</translation>
    </message>
    <message>
      <source>{feature} is not a single point. Give it one position, or remove it.</source>
      <translation>{feature} no es un punto simple. Dele una sola posición, o quítelo.</translation>
    </message>
    <message>
      <source>Curves become segments, within 1 mm. Features: {count}.</source>
      <translation>Las curvas pasan a segmentos, con 1 mm de tolerancia. Objetos: {count}.</translation>
    </message>
    <message>
      <source>M values are left out. Features: {count}.</source>
      <translation>Se omiten los valores M. Objetos: {count}.</translation>
    </message>
    <message>
      <source>Collections and triangles become plain geometries. Features: {count}.</source>
      <translation>Las colecciones y los triángulos pasan a geometrías simples. Objetos: {count}.</translation>
    </message>
    <message>
      <source>Features with no Z or M get 0, as the others have one: {count}.</source>
      <translation>Objetos sin Z o M que reciben 0, porque los demás la tienen: {count}.</translation>
    </message>
    <message>
      <source>Empty geometries become NULL. Features: {count}.</source>
      <translation>Las geometrías vacías pasan a NULL. Objetos: {count}.</translation>
    </message>
    <message>
      <source>These fields become text: {names}.</source>
      <translation>Estos campos pasan a texto: {names}.</translation>
    </message>
    <message>
      <source>These lists become JSON text: {names}.</source>
      <translation>Estas listas pasan a texto JSON: {names}.</translation>
    </message>
    <message>
      <source>These fields become floating point: {names}.</source>
      <translation>Estos campos pasan a coma flotante: {names}.</translation>
    </message>
    <message>
      <source>These dates become times, at midnight: {names}.</source>
      <translation>Estas fechas pasan a fecha y hora, a medianoche: {names}.</translation>
    </message>
    <message>
      <source>Texts are cut at 254 bytes: {names}.</source>
      <translation>Los textos se cortan a 254 bytes: {names}.</translation>
    </message>
    <message>
      <source>Times are kept in UTC, without their own zone: {names}.</source>
      <translation>Las horas se guardan en UTC, sin su propia zona: {names}.</translation>
    </message>
    <message>
      <source>Some values are not stored as they were: {names}.</source>
      <translation>Algunos valores no se guardan como estaban: {names}.</translation>
    </message>
    <message>
      <source>Fields with a new name: {count} ({names}).</source>
      <translation>Campos con un nombre nuevo: {count} ({names}).</translation>
    </message>
    <message>
      <source>Rules that are not kept: {count} ({names}).</source>
      <translation>Reglas que no se conservan: {count} ({names}).</translation>
    </message>
    <message>
      <source>The feature ids are not kept. Features: {count}.</source>
      <translation>No se conservan los identificadores de los objetos. Objetos: {count}.</translation>
    </message>
    <message>
      <source>The feature ids go into a new field: {names}.</source>
      <translation>Los identificadores de los objetos pasan a un campo nuevo: {names}.</translation>
    </message>
    <message>
      <source>{name} (values: {count}, such as {example})</source>
      <translation>{name} (valores: {count}, como {example})</translation>
    </message>
    <message>
      <source>{name} (values: {count})</source>
      <translation>{name} (valores: {count})</translation>
    </message>
    <message>
      <source>The CRS's vertical part is not stored. The heights are {heights}.</source>
      <translation>No se guarda la parte vertical del SRC. Las alturas son {heights}.</translation>
    </message>
    <message>
      <source>The coordinate epoch, {epoch}, is not stored.</source>
      <translation>No se guarda la época de las coordenadas, {epoch}.</translation>
    </message>
    <message>
      <source>a geometry does not read back as it was written</source>
      <translation>una geometría no se lee como se escribió</translation>
    </message>
    <message>
      <source>DXF holds no fields. Those of the {count} features are in {table}, with the handles of each one's points and polylines.</source>
      <translation>DXF no admite campos. Los de los {count} objetos están en {table}, con los identificadores de los puntos y polilíneas de cada uno.</translation>
    </message>
    <message>
      <source>{name} reaches the limit of 64 bits, so larger numbers may have been cut.</source>
      <translation>{name} llega al límite de 64 bits, así que los números mayores pueden haberse cortado al leerlos.</translation>
    </message>
    <message>
      <source>{format} cannot store the result's CRS, and the file would open in the wrong one. Save as GeoPackage (.gpkg).</source>
      <translation>{format} no puede almacenar el SRC del resultado, y el archivo se abriría con uno erróneo. Guarde como GeoPackage (.gpkg).</translation>
    </message>
    <message>
      <source>The file holds no CRS. Its numbers are in {crs}: assign that when you open it.</source>
      <translation>El archivo no guarda el SRC. Sus números están en {crs}: asígnelo al abrirlo.</translation>
    </message>
    <message>
      <source>{path} is not of a format that is written. End its name in one of: {ends}.</source>
      <translation>{path} no es de un formato que se pueda escribir. Termine su nombre en uno de estos: {ends}.</translation>
    </message>
    <message>
      <source>This QGIS's GDAL cannot write {format}. Save as GeoPackage (.gpkg).</source>
      <translation>El GDAL de este QGIS no puede escribir {format}. Guarde como GeoPackage (.gpkg).</translation>
    </message>
    <message>
      <source>The raster gets a mask, for its {count} empty pixels.</source>
      <translation>El ráster recibe una máscara, para sus {count} píxeles vacíos.</translation>
    </message>
    <message>
      <source>The raster gets the no-data value {value:.10g}, for its {count} empty pixels.</source>
      <translation>El ráster recibe el valor sin datos {value:.10g}, para sus {count} píxeles vacíos.</translation>
    </message>
    <message>
      <source>The raster is compressed by {method} again, as its source is, which loses a little.</source>
      <translation>El ráster se vuelve a comprimir con {method}, como su origen, lo que pierde un poco.</translation>
    </message>
    <message>
      <source>its pixels do not read back as they were written</source>
      <translation>sus píxeles no se leen como se escribieron</translation>
    </message>
    <message>
      <source>KML holds longitudes and latitudes. Choose a geographic or projected target.</source>
      <translation>KML guarda longitudes y latitudes. Elija un destino geográfico o proyectado.</translation>
    </message>
    <message>
      <source>The numbers are longitudes and latitudes on {datum}, and were not shifted again. KML readers take them for WGS 84, which can be {size} off.</source>
      <translation>Los números son longitudes y latitudes en {datum}, y no se desplazaron de nuevo. Los lectores de KML los toman por WGS 84, que puede diferir en {size}.</translation>
    </message>
    <message>
      <source>a metre or two</source>
      <translation>uno o dos metros</translation>
    </message>
    <message>
      <source>hundreds of metres</source>
      <translation>cientos de metros</translation>
    </message>
    <message>
      <source>This QGIS's GDAL cannot write a feature with no geometry to FlatGeobuf, and {layer} has {count}. Save as GeoPackage (.gpkg), or leave them out.</source>
      <translation>El GDAL de este QGIS no puede escribir en FlatGeobuf un objeto sin geometría, y {layer} tiene {count}. Guarde como GeoPackage (.gpkg), u omítalos.</translation>
    </message>
    <message>
      <source>The geography column becomes a geometry column.</source>
      <translation>La columna geography pasa a ser una columna geometry.</translation>
    </message>
    <message>
      <source>The database has no PostGIS. Run CREATE EXTENSION postgis in it.</source>
      <translation>La base de datos no tiene PostGIS. Ejecute en ella CREATE EXTENSION postgis.</translation>
    </message>
    <message>
      <source>The database does not know {crs}, and you cannot add it to spatial_ref_sys. Ask its administrator to, or choose a target CRS that it has.</source>
      <translation>La base de datos no conoce {crs}, y usted no puede añadirlo a spatial_ref_sys. Pídaselo a su administrador, o elija un SRC de destino que ya tenga.</translation>
    </message>
    <message>
      <source>{crs} is added to spatial_ref_sys, as SRID {srid}.</source>
      <translation>{crs} se añade a spatial_ref_sys, como SRID {srid}.</translation>
    </message>
    <message>
      <source>points</source>
      <translation>puntos</translation>
    </message>
    <message>
      <source>lines</source>
      <translation>líneas</translation>
    </message>
    <message>
      <source>polygons</source>
      <translation>polígonos</translation>
    </message>
    <message>
      <source>{format} takes one kind of geometry a layer, and {layer} mixes {kinds}. Save as GeoPackage (.gpkg), or make a layer of each kind first.</source>
      <translation>{format} admite un solo tipo de geometría por capa, y {layer} mezcla {kinds}. Guarde como GeoPackage (.gpkg), o haga antes una capa de cada tipo.</translation>
    </message>
    <message>
      <source>{layer} is a raster, and is left out. Use Transform raster for it.</source>
      <translation>{layer} es un ráster, y se omite. Use para él Transformar un ráster.</translation>
    </message>
    <message>
      <source>Layers on one datum took different routes, so they can lie metres apart where they meet: {routes}. To keep them together, name one route for all.</source>
      <translation>Capas de un mismo datum tomaron rutas distintas, así que pueden distar metros donde se tocan: {routes}. Para mantenerlas juntas, indique una sola ruta para todas.</translation>
    </message>
    <message>
      <source>New features of {layer} get their {names} only when saved. Save the edits.</source>
      <translation>Los objetos nuevos de {layer} solo reciben su {names} al guardarse. Guarde los cambios.</translation>
    </message>
    <message>
      <source>QGIS counts {count} features in {layer}, and gave {done}. If the layer has not changed meanwhile, check its source.</source>
      <translation>QGIS cuenta {count} objetos en {layer}, y entregó {done}. Si la capa no ha cambiado entretanto, compruebe su origen.</translation>
    </message>
    <message>
      <source>The field {field} of {layer} differs from the points' own positions. Choose the source x and y fields, or rename the field if the positions are the sources.</source>
      <translation>El campo {field} de {layer} difiere de las posiciones de los puntos. Elija los campos x e y de origen, o cambie el nombre del campo si las posiciones son los orígenes.</translation>
    </message>
    <message>
      <source>Give the control points as either a file or a layer.</source>
      <translation>Indique los puntos de control como archivo o como capa, de una sola forma.</translation>
    </message>
    <message>
      <source>These fields of coordinates are brought up to date: {names}.</source>
      <translation>Se actualizan estos campos de coordenadas: {names}.</translation>
    </message>
    <message>
      <source>These fields become longitude and latitude on the target's datum: {names}.</source>
      <translation>Estos campos pasan a ser longitud y latitud en el datum de destino: {names}.</translation>
    </message>
    <message>
      <source>These fields seem to hold coordinates, and keep the old ones: {names}.</source>
      <translation>Estos campos parecen contener coordenadas, y conservan las antiguas: {names}.</translation>
    </message>
    <message>
      <source>Values that were not their point's coordinate are left: {names}.</source>
      <translation>Se dejan los valores que no eran la coordenada de su punto: {names}.</translation>
    </message>
    <message>
      <source>These fields now hold degrees, in spite of their names: {names}. Rename them.</source>
      <translation>Estos campos contienen ahora grados, pese a sus nombres: {names}. Cámbieles el nombre.</translation>
    </message>
    <message>
      <source>Several layers go into one GeoPackage. End its name in .gpkg.</source>
      <translation>Varias capas van a un solo GeoPackage. Termine su nombre en .gpkg.</translation>
    </message>
    <message>
      <source>{layer} is no elevation model, which has one band of numbers. Keep its values.</source>
      <translation>{layer} no es un modelo de elevación, que tiene una sola banda de números. Conserve sus valores.</translation>
    </message>
    <message>
      <source>The values of {layer} are in {unit}, which is not the unit of heights in {crs}. Name heights in that unit, or convert the values.</source>
      <translation>Los valores de {layer} están en {unit}, que no es la unidad de las alturas en {crs}. Indique unas alturas en esa unidad, o convierta los valores.</translation>
    </message>
    <message>
      <source>{layer}, the pixel at ({x:.9g}, {y:.9g})</source>
      <translation>{layer}, el píxel en ({x:.9g}, {y:.9g})</translation>
    </message>
    <message>
      <source>{value:.6g} is no height on the Earth. If it marks empty pixels, make it the raster's no-data value.</source>
      <translation>{value:.6g} no es una altura en la Tierra. Si marca los píxeles vacíos, defínalo como valor sin datos del ráster.</translation>
    </message>
    <message>
      <source>What was done</source>
      <translation>Qué se hizo</translation>
    </message>
    <message>
      <source>What will be done</source>
      <translation>Qué se hará</translation>
    </message>
    <message>
      <source>The fields {names} cannot hold degrees. Save the result as a new file.</source>
      <translation>Los campos {names} no admiten grados. Guarde el resultado como un archivo nuevo.</translation>
    </message>
    <message>
      <source>The CRS or the epoch of {layer} would change, and a layer has only one. Transform all its features, with no selection and no filter.</source>
      <translation>El SRC o la época de {layer} cambiaría, y una capa solo tiene uno. Transforme todos sus objetos, sin selección ni filtro.</translation>
    </message>
    <message>
      <source>The source of {layer} would keep its CRS over the new coordinates. Choose that CRS as the target, or save the result as a new layer.</source>
      <translation>El origen de {layer} conservaría su SRC sobre las coordenadas nuevas. Elija ese SRC como destino, o guarde el resultado como una capa nueva.</translation>
    </message>
    <message>
      <source>The layer changed during the run. Nothing was edited: run it again.</source>
      <translation>La capa cambió durante la ejecución. No se editó nada: ejecútela de nuevo.</translation>
    </message>
    <message>
      <source>Transform coordinates</source>
      <translation>Transformar coordenadas</translation>
    </message>
    <message>
      <source>These fields keep their type, which rounds the new values: {names}.</source>
      <translation>Estos campos conservan su tipo, que redondea los valores nuevos: {names}.</translation>
    </message>
    <message>
      <source>{layer} cannot be edited. Save the result as a new file.</source>
      <translation>{layer} no se puede editar. Guarde el resultado como un archivo nuevo.</translation>
    </message>
    <message>
      <source>The new coordinates of {layer} are saved, but its file still has the old CRS. Assign {crs} to it before anyone else uses it.</source>
      <translation>Las coordenadas nuevas de {layer} están guardadas, pero su archivo sigue con el SRC antiguo. Asígnele {crs} antes de que otra persona lo use.</translation>
    </message>
    <message>
      <source>The field {name} holds whole numbers, and would round the result. Make it a decimal field.</source>
      <translation>El campo {name} contiene enteros, y redondearía el resultado. Conviértalo en un campo decimal.</translation>
    </message>
    <message>
      <source>The model's velocities can be added only to single points that have none. Untick that option.</source>
      <translation>Las velocidades del modelo solo se pueden añadir a puntos simples que no las tengan. Desmarque esa opción.</translation>
    </message>
    <message>
      <source>The layer seems to have velocity fields. They stay as they are, in the source frame, unless you choose them as the source of velocities.</source>
      <translation>La capa parece tener campos de velocidad. Quedan como están, en el marco de origen, salvo que los elija como fuente de velocidades.</translation>
    </message>
    <message>
      <source>The layer already has a field {name}. Rename it.</source>
      <translation>La capa ya tiene un campo {name}. Cámbiele el nombre.</translation>
    </message>
    <message>
      <source>Some stations' solutions begin after the target epoch. Load the station file again, with the solutions valid at that epoch.</source>
      <translation>Las soluciones de algunas estaciones empiezan después de la época de destino. Vuelva a cargar el archivo de estaciones, con las soluciones válidas en esa época.</translation>
    </message>
    <message>
      <source>Nearest: keeps the values</source>
      <translation>Vecino más próximo: conserva los valores</translation>
    </message>
    <message>
      <source>Bilinear</source>
      <translation>Bilineal</translation>
    </message>
    <message>
      <source>Cubic</source>
      <translation>Cúbico</translation>
    </message>
    <message>
      <source>This transformation keeps Z, so the values of {layer} would not change. Say which heights they are and are to become, or keep the values.</source>
      <translation>Esta transformación conserva Z, así que los valores de {layer} no cambiarían. Indique qué alturas son y cuáles deben ser, o conserve los valores.</translation>
    </message>
    <message>
      <source>The pixels' values are taken as Z, and become floating-point numbers.</source>
      <translation>Los valores de los píxeles se toman como Z, y pasan a ser números de coma flotante.</translation>
    </message>
    <message>
      <source>The pixels' values, heights too, are not changed.</source>
      <translation>Los valores de los píxeles no cambian, tampoco las alturas.</translation>
    </message>
    <message>
      <source>The values are kept, though the ground rises or sinks by up to {size} between the two epochs. If they are heights, have them transformed as an elevation model.</source>
      <translation>Los valores se conservan, aunque el terreno sube o baja hasta {size} entre las dos épocas. Si son alturas, transfórmelos como modelo de elevación.</translation>
    </message>
    <message>
      <source>A raster is saved as GeoTIFF. End its name in .tif.</source>
      <translation>Un ráster se guarda como GeoTIFF. Termine su nombre en .tif.</translation>
    </message>
    <message>
      <source>Part of the raster lies outside the area of the control points, where the fit is a guess.</source>
      <translation>Parte del ráster queda fuera del área de los puntos de control, donde el ajuste es una conjetura.</translation>
    </message>
    <message>
      <source>The resampling is one of: {names}.</source>
      <translation>El remuestreo es uno de estos: {names}.</translation>
    </message>
    <message>
      <source>{layer} cannot be read any more. Check its file.</source>
      <translation>{layer} ya no se puede leer. Compruebe su archivo.</translation>
    </message>
    <message>
      <source>{layer} is not georeferenced, or only by control points. Run it through the Georeferencer first.</source>
      <translation>{layer} no está georreferenciada, o lo está solo con puntos de control. Pásela antes por el Georreferenciador.</translation>
    </message>
    <message>
      <source>{layer} has a colour table, whose entries cannot be blended. Choose nearest.</source>
      <translation>{layer} tiene una tabla de colores, cuyas entradas no se pueden mezclar. Elija el vecino más próximo (nearest).</translation>
    </message>
    <message>
      <source>The warp follows the transformation only to {error}. Cut the raster in parts.</source>
      <translation>La reproyección sigue la transformación solo con un margen de {error}. Divida el ráster en partes.</translation>
    </message>
    <message>
      <source>The result would have other heights than {layer}, whose values are kept. If it is an elevation model, choose to transform its values. Otherwise ask for no other heights.</source>
      <translation>El resultado tendría otras alturas que {layer}, cuyos valores se conservan. Si es un modelo de elevación, elija transformar sus valores. Si no, no pida otras alturas.</translation>
    </message>
    <message>
      <source>{layer} holds signed bytes, which this GDAL cannot blend. Choose nearest.</source>
      <translation>{layer} contiene bytes con signo, que este GDAL no puede mezclar. Elija el vecino más próximo.</translation>
    </message>
    <message>
      <source>{layer} has values of over 15 digits, which a warp would round. Reclassify it.</source>
      <translation>{layer} tiene valores de más de 15 cifras, que la reproyección redondearía. Reclasifíquelo.</translation>
    </message>
    <message>
      <source>A raster has no fields. Give one epoch, and velocities from a plate or a model.</source>
      <translation>Un ráster no tiene campos. Indique una sola época, y velocidades de una placa o un modelo.</translation>
    </message>
    <message>
      <source>An epoch and an epoch field are both given. Give only one.</source>
      <translation>Se indicaron una época y un campo de época. Indique solo uno de los dos.</translation>
    </message>
    <message>
      <source>{layer} has no Z, so it gets no heights. Heights in fields are not changed.</source>
      <translation>{layer} no tiene Z, así que no recibe alturas. Las alturas de los campos no cambian.</translation>
    </message>
    <message>
      <source>{layer} (transformed)</source>
      <translation>{layer} (transformada)</translation>
    </message>
    <message>
      <source>The epoch is {epoch}, but the layer's CRS says {own}. The coordinates are taken as measured at {epoch}, and plates move by about {size} in the time between. To move the data in time, give a target epoch instead.</source>
      <translation>La época es {epoch}, pero el SRC de la capa dice {own}. Las coordenadas se toman como medidas en {epoch}, y en ese intervalo las placas se mueven unos {size}. Para trasladar los datos en el tiempo, indique en cambio una época de destino.</translation>
    </message>
    <message>
      <source>Part of {layer}</source>
      <translation>Parte de {layer}</translation>
    </message>
    <message>
      <source>Choose the file that holds the points.</source>
      <translation>Elija el archivo que contiene los puntos.</translation>
    </message>
    <message>
      <source>The columns are listed in order, so name the velocities in that list, and leave the velocity fields empty.</source>
      <translation>Las columnas están enumeradas en orden: nombre las velocidades en esa lista y deje vacíos los campos de velocidad.</translation>
    </message>
    <message>
      <source>All files (*);;Tables (*.csv *.txt *.tsv *.xlsx *.ods)</source>
      <translation>Todos los archivos (*);;Tablas (*.csv *.txt *.tsv *.xlsx *.ods)</translation>
    </message>
    <message>
      <source>Text table (*.csv);;Workbook (*.xlsx)</source>
      <translation>Tabla de texto (*.csv);;Libro de cálculo (*.xlsx)</translation>
    </message>
    <message>
      <source>{layer} has no geometry. Load it as a point layer first.</source>
      <translation>{layer} no tiene geometría. Cárguela antes como capa de puntos.</translation>
    </message>
    <message>
      <source>Epochs from the field {field}: {first} to {last}.</source>
      <translation>Épocas del campo {field}: de {first} a {last}.</translation>
    </message>
    <message>
      <source>The epochs are those of the field {field}, but the layer's CRS says {epoch}.</source>
      <translation>Las épocas son las del campo {field}, pero el SRC de la capa dice {epoch}.</translation>
    </message>
    <message>
      <source>The points are now at {epoch}, but the field {field} keeps their old epochs.</source>
      <translation>Los puntos están ahora en {epoch}, pero el campo {field} conserva sus épocas antiguas.</translation>
    </message>
    <message>
      <source>{feature}, field {field}</source>
      <translation>{feature}, campo {field}</translation>
    </message>
    <message>
      <source>{count} of the {total} features of {layer} (ids {ids}): {problem}</source>
      <translation>{count} de los {total} objetos de {layer} (ids {ids}): {problem}</translation>
    </message>
    <message>
      <source>Vertical</source>
      <translation>Vertical</translation>
    </message>
    <message>
      <source>Error surface</source>
      <translation>Superficie de error</translation>
    </message>
    <message>
      <source>QGIS has no temporary folder for the layout's layers. Free some space.</source>
      <translation>QGIS no tiene carpeta temporal para las capas de la composición. Libere espacio.</translation>
    </message>
    <message>
      <source>Observations and triangles</source>
      <translation>Observaciones y triángulos</translation>
    </message>
    <message>
      <source>Confidence ellipses</source>
      <translation>Elipses de confianza</translation>
    </message>
    <message>
      <source>Strain crosses</source>
      <translation>Cruces de deformación</translation>
    </message>
    <message>
      <source>Displacements in place of velocities</source>
      <translation>Desplazamientos en lugar de velocidades</translation>
    </message>
    <message>
      <source>Moved in height</source>
      <translation>Se movió en altura</translation>
    </message>
    <message>
      <source>Network</source>
      <translation>Red</translation>
    </message>
    <message>
      <source>Principal strain rates</source>
      <translation>Tasas de deformación principales</translation>
    </message>
    <message>
      <source>QGIS could not draw the page</source>
      <translation>QGIS no pudo dibujar la página</translation>
    </message>
    <message>
      <source>Scale 1:{scale} on A4</source>
      <translation>Escala 1:{scale} en A4</translation>
    </message>
    <message>
      <source>Continued on the next page.</source>
      <translation>Continúa en la página siguiente.</translation>
    </message>
    <message>
      <source>Base map: {owners}.</source>
      <translation>Mapa base: {owners}.</translation>
    </message>
    <message>
      <source>Reference arrow</source>
      <translation>Flecha de referencia</translation>
    </message>
    <message>
      <source>Reference strain rate</source>
      <translation>Tasa de deformación de referencia</translation>
    </message>
    <message>
      <source>Vertical residuals</source>
      <translation>Residuos verticales</translation>
    </message>
    <message>
      <source>Residuals</source>
      <translation>Residuos</translation>
    </message>
    <message>
      <source>A residual is transformed minus target, in metres.</source>
      <translation>Un residuo es transformado menos destino, en metros.</translation>
    </message>
    <message>
      <source>Residuals: {model}</source>
      <translation>Residuos: {model}</translation>
    </message>
    <message>
      <source>The arrows leave out the mean shift: {east:.4f} m east, {north:.4f} m north.</source>
      <translation>Las flechas descuentan el desplazamiento medio: {east:.4f} m al este, {north:.4f} m al norte.</translation>
    </message>
    <message>
      <source>Nodes that it does not reach: {count}.</source>
      <translation>Nodos que no alcanza: {count}.</translation>
    </message>
    <message>
      <source>Shifts less their mean</source>
      <translation>Desplazamientos menos su media</translation>
    </message>
    <message>
      <source>Shifts</source>
      <translation>Desplazamientos</translation>
    </message>
    <message>
      <source>Observed minus plate</source>
      <translation>Observado menos placa</translation>
    </message>
    <message>
      <source>It is at epoch {own}, and the project's transformation is for {epoch}. QGIS can draw it about {size} off.</source>
      <translation>Está en la época {own}, y la transformación del proyecto es para {epoch}. QGIS puede dibujarla con un error de unos {size}.</translation>
    </message>
    <message>
      <source>QGIS uses a transformation for a pair of CRSs. Fit again with both of them.</source>
      <translation>QGIS usa una transformación para un par de SRC. Repita el ajuste con ambos.</translation>
    </message>
    <message>
      <source>The project uses it without its geoid, and keeps heights.</source>
      <translation>El proyecto la usa sin su geoide, y conserva las alturas.</translation>
    </message>
    <message>
      <source>QGIS cannot give each feature its own epoch or velocity. Use one epoch, and a model.</source>
      <translation>QGIS no puede dar a cada objeto su propia época o velocidad. Use una sola época y un modelo.</translation>
    </message>
    <message>
      <source>The project now needs the file {path}, and draws nothing beyond that file's area.</source>
      <translation>El proyecto necesita ahora el archivo {path}, y no dibuja nada fuera del área de ese archivo.</translation>
    </message>
    <message>
      <source>The project's CRS is on neither datum, so the map does not use it yet. Set the project's CRS to {crs}.</source>
      <translation>El SRC del proyecto no está en ninguno de los dos datums, así que el mapa aún no la usa. Cambie el SRC del proyecto a {crs}.</translation>
    </message>
    <message>
      <source>The project</source>
      <translation>El proyecto</translation>
    </message>
    <message>
      <source>Geocentric points cannot be picked on a map. Type them in the table.</source>
      <translation>Los puntos geocéntricos no se pueden marcar en un mapa. Escríbalos en la tabla.</translation>
    </message>
    <message>
      <source>That place is not in {crs}. Pick another.</source>
      <translation>Ese lugar no está en {crs}. Marque otro.</translation>
    </message>
    <message>
      <source>That point is of {layer}, which is not on the datum of {crs}. Pick the source first, then the target.</source>
      <translation>Ese punto es de {layer}, que no está en el datum de {crs}. Marque primero el origen y luego el destino.</translation>
    </message>
    <message>
      <source>qgis_process knows no selection. Save the selected features, or copy as Python.</source>
      <translation>qgis_process no conoce la selección. Guarde los objetos seleccionados, o copie como Python.</translation>
    </message>
    <message>
      <source>qgis_process would not see {layer} as it is in this project. Save it as a GeoPackage, or copy as Python.</source>
      <translation>qgis_process no vería {layer} tal como está en este proyecto. Guárdela como GeoPackage, o copie como Python.</translation>
    </message>
    <message>
      <source>Transform…</source>
      <translation>Transformar…</translation>
    </message>
    <message>
      <source>Fit to control points</source>
      <translation>Ajustar a puntos de control</translation>
    </message>
    <message>
      <source>Monitor a network</source>
      <translation>Monitorear una red</translation>
    </message>
    <message>
      <source>Tools</source>
      <translation>Herramientas</translation>
    </message>
    <message>
      <source>Open a lesson</source>
      <translation>Abrir una lección</translation>
    </message>
    <message>
      <source>ITRF2020 to ETRF2000, and a wrong epoch</source>
      <translation>De ITRF2020 a ETRF2000, y una época equivocada</translation>
    </message>
    <message>
      <source>PSAD56 to ITRF08: blunders, models and map scale</source>
      <translation>De PSAD56 a ITRF08: errores groseros, modelos y escala</translation>
    </message>
    <message>
      <source>GNSS results to a SIRGAS epoch</source>
      <translation>Resultados GNSS a una época SIRGAS</translation>
    </message>
    <message>
      <source>Two blocks: what the datum changes</source>
      <translation>Dos bloques: qué cambia el datum</translation>
    </message>
    <message>
      <source>The Andes: velocities, an earthquake and a height</source>
      <translation>Los Andes: velocidades, un sismo y una altura</translation>
    </message>
    <message>
      <source>Help</source>
      <translation>Ayuda</translation>
    </message>
    <message>
      <source>Cancel</source>
      <translation>Cancelar</translation>
    </message>
    <message>
      <source>Close</source>
      <translation>Cerrar</translation>
    </message>
    <message>
      <source>Not used</source>
      <translation>Sin usar</translation>
    </message>
    <message>
      <source>Source x (east)</source>
      <translation>x de origen (este)</translation>
    </message>
    <message>
      <source>Source y (north)</source>
      <translation>y de origen (norte)</translation>
    </message>
    <message>
      <source>Source z</source>
      <translation>z de origen</translation>
    </message>
    <message>
      <source>Target x (east)</source>
      <translation>x de destino (este)</translation>
    </message>
    <message>
      <source>Target y (north)</source>
      <translation>y de destino (norte)</translation>
    </message>
    <message>
      <source>Target z</source>
      <translation>z de destino</translation>
    </message>
    <message>
      <source>Source longitude</source>
      <translation>Longitud de origen</translation>
    </message>
    <message>
      <source>Source latitude</source>
      <translation>Latitud de origen</translation>
    </message>
    <message>
      <source>Source height</source>
      <translation>Altura de origen</translation>
    </message>
    <message>
      <source>Target longitude</source>
      <translation>Longitud de destino</translation>
    </message>
    <message>
      <source>Target latitude</source>
      <translation>Latitud de destino</translation>
    </message>
    <message>
      <source>Target height</source>
      <translation>Altura de destino</translation>
    </message>
    <message>
      <source>Sigma</source>
      <translation>Sigma</translation>
    </message>
    <message>
      <source>Source sigma</source>
      <translation>Sigma de origen</translation>
    </message>
    <message>
      <source>Enabled (1 or 0)</source>
      <translation>Activo (1 o 0)</translation>
    </message>
    <message>
      <source>UTM zone</source>
      <translation>Zona UTM</translation>
    </message>
    <message>
      <source>Other</source>
      <translation>Otra</translation>
    </message>
    <message>
      <source>x (east)</source>
      <translation>x (este)</translation>
    </message>
    <message>
      <source>y (north)</source>
      <translation>y (norte)</translation>
    </message>
    <message>
      <source>Height or Z</source>
      <translation>Altura o Z</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>Longitud</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>Latitud</translation>
    </message>
    <message>
      <source>Ellipsoidal height</source>
      <translation>Altura elipsoidal</translation>
    </message>
    <message>
      <source>CRS</source>
      <translation>SRC</translation>
    </message>
    <message>
      <source>That of the control points</source>
      <translation>La de los puntos de control</translation>
    </message>
    <message>
      <source>All files (*)</source>
      <translation>Todos los archivos (*)</translation>
    </message>
    <message>
      <source>None: only show it</source>
      <translation>Ninguna: solo mostrar</translation>
    </message>
    <message>
      <source>E&amp;xport</source>
      <translation>E&amp;xportar</translation>
    </message>
    <message>
      <source>&amp;Copy</source>
      <translation>&amp;Copiar</translation>
    </message>
    <message>
      <source>&amp;Format</source>
      <translation>&amp;Formato</translation>
    </message>
    <message>
      <source>&amp;Tolerance</source>
      <translation>&amp;Tolerancia</translation>
    </message>
    <message>
      <source>&amp;Output</source>
      <translation>&amp;Salida</translation>
    </message>
    <message>
      <source>Exporting</source>
      <translation>Exportando</translation>
    </message>
    <message>
      <source>Saved {path}.</source>
      <translation>Se guardó {path}.</translation>
    </message>
    <message>
      <source>Give the output's whole path, or choose it with the … button.</source>
      <translation>Indique la ruta completa de la salida, o elíjala con el botón ….</translation>
    </message>
    <message>
      <source>{file} exists. Replace it?</source>
      <translation>{file} ya existe. ¿Reemplazarlo?</translation>
    </message>
    <message>
      <source>Choose a file</source>
      <translation>Elija un archivo</translation>
    </message>
    <message>
      <source>Add to the list</source>
      <translation>Añadir a la lista</translation>
    </message>
    <message>
      <source>A &amp;transformation to check</source>
      <translation>Una &amp;transformación, para verificarla</translation>
    </message>
    <message>
      <source>A &amp;model with a distortion, to fit</source>
      <translation>Un &amp;modelo con distorsión, para ajustarlo</translation>
    </message>
    <message>
      <source>An EPSG code, a name, a file, tx=… ty=… tz=…, or +proj=…</source>
      <translation>Un código EPSG, un nombre, un archivo, tx=… ty=… tz=… o +proj=…</translation>
    </message>
    <message>
      <source>Metres, arc seconds and ppm. In the plane: tx, ty, r and s.</source>
      <translation>Metros, segundos de arco y ppm. En el plano: tx, ty, r y s.</translation>
    </message>
    <message>
      <source>A table file</source>
      <translation>Un archivo de tabla</translation>
    </message>
    <message>
      <source>One layer, with the targets in fields</source>
      <translation>Una capa, con los destinos en campos</translation>
    </message>
    <message>
      <source>Two point layers, joined by id</source>
      <translation>Dos capas de puntos, unidas por id</translation>
    </message>
    <message>
      <source>Pairs that I pick on the map</source>
      <translation>Pares que marco en el mapa</translation>
    </message>
    <message>
      <source>From the header</source>
      <translation>Según el encabezado</translation>
    </message>
    <message>
      <source>Every column in order (id,src_y,src_x,…), or pairs such as src_x=E56,src_y=N56</source>
      <translation>Todas las columnas en orden (id,src_y,src_x,…), o pares como src_x=E56,src_y=N56</translation>
    </message>
    <message>
      <source>Detect</source>
      <translation>Detectar</translation>
    </message>
    <message>
      <source>The only one</source>
      <translation>La única</translation>
    </message>
    <message>
      <source>Preview…</source>
      <translation>Vista previa…</translation>
    </message>
    <message>
      <source>See how the file is read, and say what its columns are</source>
      <translation>Vea cómo se lee el archivo, e indique qué es cada columna</translation>
    </message>
    <message>
      <source>The layer's own, or plain metres</source>
      <translation>El de la capa, o metros sin SRC</translation>
    </message>
    <message>
      <source>As the CRS</source>
      <translation>El del SRC</translation>
    </message>
    <message>
      <source>Puts the CRS's projection on this frame, for pairs such as ITRF2008 and UTM 17S</source>
      <translation>Pone la proyección del SRC sobre este marco, para pares como ITRF2008 y UTM 17S</translation>
    </message>
    <message>
      <source>Each its own</source>
      <translation>La de cada uno</translation>
    </message>
    <message>
      <source>For targets with an epoch column: the epoch to bring them to</source>
      <translation>Para destinos con columna de época: la época a la que llevarlos</translation>
    </message>
    <message>
      <source>A plate, or a model file's path</source>
      <translation>Una placa, o la ruta de un modelo</translation>
    </message>
    <message>
      <source>Their frame</source>
      <translation>Su marco</translation>
    </message>
    <message>
      <source>For a pole, or a file that names no frame</source>
      <translation>Para un polo, o un archivo que no nombra su marco</translation>
    </message>
    <message>
      <source>Choose the file that holds the control points.</source>
      <translation>Elija el archivo que contiene los puntos de control.</translation>
    </message>
    <message>
      <source>Source and target are the same layer. Choose two layers.</source>
      <translation>El origen y el destino son la misma capa. Elija dos capas.</translation>
    </message>
    <message>
      <source>Leave empty to use the points' own positions</source>
      <translation>Déjelo vacío para usar las posiciones de los puntos</translation>
    </message>
    <message>
      <source>on frame</source>
      <translation>en el marco</translation>
    </message>
    <message>
      <source>Source layer</source>
      <translation>Capa de origen</translation>
    </message>
    <message>
      <source>Target layer</source>
      <translation>Capa de destino</translation>
    </message>
    <message>
      <source>Source x</source>
      <translation>x de origen</translation>
    </message>
    <message>
      <source>Target x</source>
      <translation>x de destino</translation>
    </message>
    <message>
      <source>Columns</source>
      <translation>Columnas</translation>
    </message>
    <message>
      <source>Sheet</source>
      <translation>Hoja</translation>
    </message>
    <message>
      <source>Decimal</source>
      <translation>Decimal</translation>
    </message>
    <message>
      <source>Encoding</source>
      <translation>Codificación</translation>
    </message>
    <message>
      <source>Sigma (m)</source>
      <translation>Sigma (m)</translation>
    </message>
    <message>
      <source>Advanced</source>
      <translation>Avanzado</translation>
    </message>
    <message>
      <source>Drawn at random, never from the outline. Not used if the points have check roles.</source>
      <translation>Se sortean, nunca del contorno. No se usa si los puntos ya tienen el rol check.</translation>
    </message>
    <message>
      <source>Robust: no weight for suspects</source>
      <translation>Robusto: sin peso para los sospechosos</translation>
    </message>
    <message>
      <source>3D models without heights</source>
      <translation>Modelos 3D sin alturas</translation>
    </message>
    <message>
      <source>There are no control points yet. Choose them, and press Fit.</source>
      <translation>Aún no hay puntos de control. Elíjalos y pulse Ajustar.</translation>
    </message>
    <message>
      <source>The Fit dock has no result yet.</source>
      <translation>El panel Ajuste aún no tiene un resultado.</translation>
    </message>
    <message>
      <source>Drop one file, which has both positions of each point.</source>
      <translation>Suelte un solo archivo, que tenga las dos posiciones de cada punto.</translation>
    </message>
    <message>
      <source>Fit as JSON…</source>
      <translation>Ajuste como JSON…</translation>
    </message>
    <message>
      <source>reading the points</source>
      <translation>la lectura de los puntos</translation>
    </message>
    <message>
      <source>These are other points. Undo brings back the earlier ones, edits and all.</source>
      <translation>Estos son otros puntos. Deshacer recupera los anteriores, con sus cambios.</translation>
    </message>
    <message>
      <source>Reading control points</source>
      <translation>Leyendo los puntos de control</translation>
    </message>
    <message>
      <source>a setting</source>
      <translation>una opción</translation>
    </message>
    <message>
      <source>the choice of model</source>
      <translation>la elección del modelo</translation>
    </message>
    <message>
      <source>Checking</source>
      <translation>Verificando</translation>
    </message>
    <message>
      <source>Choose points that are known in two datums, or drop their file here. Give both CRSs, and press Fit.</source>
      <translation>Elija puntos conocidos en dos datums, o suelte aquí su archivo. Indique ambos SRC y pulse Ajustar.</translation>
    </message>
    <message>
      <source>Fitting…</source>
      <translation>Ajustando…</translation>
    </message>
    <message>
      <source>This was not fitted here. Use Name and keep, or export it.</source>
      <translation>Esto no se ajustó aquí. Use Nombrar y conservar, o expórtelo.</translation>
    </message>
    <message>
      <source>Save the fit</source>
      <translation>Guardar el ajuste</translation>
    </message>
    <message>
      <source>Official: {country}, {code}</source>
      <translation>Oficial: {country}, {code}</translation>
    </message>
    <message>
      <source>Yours: {name}</source>
      <translation>Suya: {name}</translation>
    </message>
    <message>
      <source>RMS error at points that it did not see</source>
      <translation>Error RMS en puntos que no vio</translation>
    </message>
    <message>
      <source>Fitted to your points.</source>
      <translation>Ajustado a sus puntos.</translation>
    </message>
    <message>
      <source>★ The simplest model that is as good as any.</source>
      <translation>★ El modelo más sencillo que es tan bueno como cualquiera.</translation>
    </message>
    <message>
      <source>Change…</source>
      <translation>Cambiar…</translation>
    </message>
    <message>
      <source>&amp;Fit</source>
      <translation>&amp;Ajustar</translation>
    </message>
    <message>
      <source>Rank again</source>
      <translation>Reordenar</translation>
    </message>
    <message>
      <source>Add…</source>
      <translation>Añadir…</translation>
    </message>
    <message>
      <source>Published parameters, a file, or another model</source>
      <translation>Parámetros publicados, un archivo u otro modelo</translation>
    </message>
    <message>
      <source>Transform layers…</source>
      <translation>Transformar capas…</translation>
    </message>
    <message>
      <source>Map and report…</source>
      <translation>Mapa e informe…</translation>
    </message>
    <message>
      <source>Your edits are kept when the same points are read again.</source>
      <translation>Sus cambios se conservan cuando se vuelven a leer los mismos puntos.</translation>
    </message>
    <message>
      <source>Not in the list</source>
      <translation>Fuera de la lista</translation>
    </message>
    <message>
      <source>All ({count})</source>
      <translation>Todos ({count})</translation>
    </message>
    <message>
      <source>Ranking…</source>
      <translation>Ordenando…</translation>
    </message>
    <message>
      <source>Switch suspects off before you compare.</source>
      <translation>Desactive los sospechosos antes de comparar.</translation>
    </message>
    <message>
      <source>Check points</source>
      <translation>Puntos de verificación</translation>
    </message>
    <message>
      <source>Seed of their draw</source>
      <translation>Semilla del sorteo</translation>
    </message>
    <message>
      <source>Parameters</source>
      <translation>Parámetros</translation>
    </message>
    <message>
      <source>{count} pairs</source>
      <translation>{count} pares</translation>
    </message>
    <message>
      <source>{count} switched off</source>
      <translation>{count} desactivados</translation>
    </message>
    <message>
      <source>Picked on the map</source>
      <translation>Marcados en el mapa</translation>
    </message>
    <message>
      <source>Pick pairs</source>
      <translation>Marcar pares</translation>
    </message>
    <message>
      <source>Pick pairs: click a source, then its target. Snapping takes vertices exactly.</source>
      <translation>Marcar pares: pulse un origen y luego su destino. El autoensamblado toma los vértices exactos.</translation>
    </message>
    <message>
      <source>Click a point's source on the map.</source>
      <translation>Haga clic en el origen de un punto en el mapa.</translation>
    </message>
    <message>
      <source>Now click its target.</source>
      <translation>Ahora haga clic en su destino.</translation>
    </message>
    <message>
      <source>Switch off</source>
      <translation>Desactivar</translation>
    </message>
    <message>
      <source>Switch on</source>
      <translation>Activar</translation>
    </message>
    <message>
      <source>Remove</source>
      <translation>Quitar</translation>
    </message>
    <message>
      <source>Undo</source>
      <translation>Deshacer</translation>
    </message>
    <message>
      <source>Redo</source>
      <translation>Rehacer</translation>
    </message>
    <message>
      <source>Make fitted points</source>
      <translation>Convertir en puntos de ajuste</translation>
    </message>
    <message>
      <source>Make check points</source>
      <translation>Convertir en puntos de verificación</translation>
    </message>
    <message>
      <source>edit of {ids}</source>
      <translation>la edición de {ids}</translation>
    </message>
    <message>
      <source>switching on {ids}</source>
      <translation>la activación de {ids}</translation>
    </message>
    <message>
      <source>switching off {ids}</source>
      <translation>la desactivación de {ids}</translation>
    </message>
    <message>
      <source>Select the rows to remove. Their file or layer is not changed.</source>
      <translation>Seleccione las filas que quiere quitar. Su archivo o capa no se modifica.</translation>
    </message>
    <message>
      <source>removal of {ids}</source>
      <translation>la eliminación de {ids}</translation>
    </message>
    <message>
      <source>a picked pair</source>
      <translation>un par marcado</translation>
    </message>
    <message>
      <source>Switch it off</source>
      <translation>Desactivar</translation>
    </message>
    <message>
      <source>Switch them off</source>
      <translation>Desactivarlos</translation>
    </message>
    <message>
      <source>{model} is better here: {error}.</source>
      <translation>{model} es mejor aquí: {error}.</translation>
    </message>
    <message>
      <source>Take it</source>
      <translation>Elegirlo</translation>
    </message>
    <message>
      <source>Map and report</source>
      <translation>Mapa e informe</translation>
    </message>
    <message>
      <source>Optional</source>
      <translation>Opcional</translation>
    </message>
    <message>
      <source>Map as &amp;PDF…</source>
      <translation>Mapa como &amp;PDF…</translation>
    </message>
    <message>
      <source>Print &amp;layout</source>
      <translation>&amp;Composición de impresión</translation>
    </message>
    <message>
      <source>&amp;Report…</source>
      <translation>&amp;Informe…</translation>
    </message>
    <message>
      <source>Map as &amp;GeoPackage…</source>
      <translation>Mapa como &amp;GeoPackage…</translation>
    </message>
    <message>
      <source>An A4 page with the conclusion, over your base map.</source>
      <translation>Una página A4 con la conclusión, sobre su mapa base.</translation>
    </message>
    <message>
      <source>The same page in QGIS's designer. A later run does not change it.</source>
      <translation>La misma página en el diseñador de QGIS. Un cálculo posterior no la cambia.</translation>
    </message>
    <message>
      <source>All the figures, as one web page that prints on A4.</source>
      <translation>Todas las cifras, en una página web que se imprime en A4.</translation>
    </message>
    <message>
      <source>The map's layers, which open styled without the plugin.</source>
      <translation>Las capas del mapa, que se abren con su estilo sin el complemento.</translation>
    </message>
    <message>
      <source>&amp;Author</source>
      <translation>&amp;Autor</translation>
    </message>
    <message>
      <source>There is no map yet.</source>
      <translation>Aún no hay mapa.</translation>
    </message>
    <message>
      <source>Save the map</source>
      <translation>Guardar el mapa</translation>
    </message>
    <message>
      <source>Saved {path}. Its layout is in the project, under Project → Layouts.</source>
      <translation>Se guardó {path}. Su composición está en el proyecto, en Proyecto → Composiciones.</translation>
    </message>
    <message>
      <source>Save the report</source>
      <translation>Guardar el informe</translation>
    </message>
    <message>
      <source>Synthetic parcels</source>
      <translation>Parcelas sintéticas</translation>
    </message>
    <message>
      <source>Synthetic GNSS points</source>
      <translation>Puntos GNSS sintéticos</translation>
    </message>
    <message>
      <source>Synthetic wells</source>
      <translation>Pozos sintéticos</translation>
    </message>
    <message>
      <source>Datum Workbench manual</source>
      <translation>Manual de Datum Workbench</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>Atrás</translation>
    </message>
    <message>
      <source>Contents</source>
      <translation>Índice</translation>
    </message>
    <message>
      <source>Automatic</source>
      <translation>Auto</translation>
    </message>
    <message>
      <source>Arrows ×</source>
      <translation>Flechas ×</translation>
    </message>
    <message>
      <source>Monitor</source>
      <translation>Monitoreo</translation>
    </message>
    <message>
      <source>Adjust</source>
      <translation>Compensar</translation>
    </message>
    <message>
      <source>Compare</source>
      <translation>Comparar</translation>
    </message>
    <message>
      <source>Strain</source>
      <translation>Deformación</translation>
    </message>
    <message>
      <source>Design</source>
      <translation>Diseño</translation>
    </message>
    <message>
      <source>Run</source>
      <translation>Calcular</translation>
    </message>
    <message>
      <source>Ids or blocks, parted by commas. Or tick points in the table.</source>
      <translation>Ids o bloques, separados por comas. O marque puntos en la tabla.</translation>
    </message>
    <message>
      <source>Tests and figures</source>
      <translation>Pruebas y cifras</translation>
    </message>
    <message>
      <source>Compare with other campaigns</source>
      <translation>Comparar con otras campañas</translation>
    </message>
    <message>
      <source>Campaign…</source>
      <translation>Campaña…</translation>
    </message>
    <message>
      <source>In the table</source>
      <translation>En la tabla</translation>
    </message>
    <message>
      <source>Show the observations</source>
      <translation>Ver las observaciones</translation>
    </message>
    <message>
      <source>Observation {name} is the worst suspect. It can make others look wrong.</source>
      <translation>La observación {name} es la más sospechosa. Puede hacer que otras parezcan erróneas.</translation>
    </message>
    <message>
      <source>The adjustment of {name} has changed since it was compared.</source>
      <translation>La compensación de {name} ha cambiado desde que se comparó.</translation>
    </message>
    <message>
      <source>Compare again</source>
      <translation>Comparar de nuevo</translation>
    </message>
    <message>
      <source>Switch them all on</source>
      <translation>Activarlas todas</translation>
    </message>
    <message>
      <source>Only an adjustment makes a campaign. Run one under Adjust.</source>
      <translation>Solo una compensación da una campaña. Haga una en Compensar.</translation>
    </message>
    <message>
      <source>This is the first campaign. Adjust the next, or add it here as a file.</source>
      <translation>Esta es la primera campaña. Compense la siguiente, o añádala aquí como archivo.</translation>
    </message>
    <message>
      <source>Save the campaign</source>
      <translation>Guardar la campaña</translation>
    </message>
    <message>
      <source>Adjusted here</source>
      <translation>Compensada aquí</translation>
    </message>
    <message>
      <source>What the campaigns' datums may differ by.
Levelling: 1.
Plane: 2 translation, 3 and rotation, 4 and scale, 6 and strain.
Space: 3 translation, 4 and rotation about the vertical, 6 all rotations, 7 and scale, 12 and strain.</source>
      <translation>En qué pueden diferir los datums de las campañas.
Nivelación: 1.
Plano: 2 traslación, 3 y rotación, 4 y escala, 6 y deformación.
Espacio: 3 traslación, 4 y rotación en torno a la vertical, 6 todas las rotaciones, 7 y escala, 12 y deformación.</translation>
    </message>
    <message>
      <source>Drop each file on the row that it is for.</source>
      <translation>Suelte cada archivo en la fila que le corresponde.</translation>
    </message>
    <message>
      <source>every pair</source>
      <translation>todos los pares</translation>
    </message>
    <message>
      <source>Precision: 3 mm + 0.5 ppm</source>
      <translation>Precisión: 3 mm + 0.5 ppm</translation>
    </message>
    <message>
      <source>The table's sigmas</source>
      <translation>Las sigmas de la tabla</translation>
    </message>
    <message>
      <source>Between the components of a baseline whose precision is typed.</source>
      <translation>Entre las componentes de una línea base cuya precisión se escribe.</translation>
    </message>
    <message>
      <source>2D or 3D by the points</source>
      <translation>2D o 3D según los puntos</translation>
    </message>
    <message>
      <source>Correlation</source>
      <translation>Correlación</translation>
    </message>
    <message>
      <source>Choose the points and the observations of one campaign, as files or layers, and press Run.</source>
      <translation>Elija los puntos y las observaciones de una campaña, como archivos o capas, y pulse Calcular.</translation>
    </message>
    <message>
      <source>By the points' roles</source>
      <translation>Según los roles</translation>
    </message>
    <message>
      <source>2026.5 or 2026-07-02</source>
      <translation>2026.5 o 2026-07-02</translation>
    </message>
    <message>
      <source>Free the fixed points</source>
      <translation>Liberar los puntos fijos</translation>
    </message>
    <message>
      <source>Precisions in place of sigmas:</source>
      <translation>Precisiones en lugar de las sigmas:</translation>
    </message>
    <message>
      <source>Choose the planned points, give a precision for each kind of observation, and postulate a movement. Or press Example.</source>
      <translation>Elija los puntos previstos, indique una precisión para cada tipo de observación y suponga un movimiento. O pulse Ejemplo.</translation>
    </message>
    <message>
      <source>The first candidate</source>
      <translation>El primer candidato</translation>
    </message>
    <message>
      <source>II: vn=0.002 rotation=-1e-6; none for the points' ve, vn, vu</source>
      <translation>II: vn=0.002 rotation=-1e-6; vacío: ve, vn, vu de los puntos</translation>
    </message>
    <message>
      <source>For blocks or points, in m/yr and rad/yr (anticlockwise). Part several with semicolons.</source>
      <translation>Para bloques o puntos, en m/año y rad/año (sentido antihorario). Separe varios con punto y coma.</translation>
    </message>
    <message>
      <source>Example</source>
      <translation>Ejemplo</translation>
    </message>
    <message>
      <source>Even-Tzur's synthetic network of two blocks.</source>
      <translation>La red sintética de dos bloques de Even-Tzur.</translation>
    </message>
    <message>
      <source>Planned pairs (from, to):</source>
      <translation>Pares previstos (from, to):</translation>
    </message>
    <message>
      <source>Movement</source>
      <translation>Movimiento</translation>
    </message>
    <message>
      <source>Years</source>
      <translation>Años</translation>
    </message>
    <message>
      <source>Defect</source>
      <translation>Defecto</translation>
    </message>
    <message>
      <source>Add two or more campaigns: saved adjustments, SINEX solutions, or tables with id, x, y, z, sigma and date.</source>
      <translation>Añada dos o más campañas: compensaciones guardadas, soluciones SINEX o tablas con id, x, y, z, sigma y date.</translation>
    </message>
    <message>
      <source>Search for the congruent points</source>
      <translation>Buscar congruentes</translation>
    </message>
    <message>
      <source>Campaigns (*.json *.snx *.SNX *.csv *.txt *.xlsx *.ods);;All files (*)</source>
      <translation>Campañas (*.json *.snx *.SNX *.csv *.txt *.xlsx *.ods);;Todos los archivos (*)</translation>
    </message>
    <message>
      <source>For campaigns that have none, in order</source>
      <translation>Para las campañas sin época, en orden</translation>
    </message>
    <message>
      <source>All epochs</source>
      <translation>Todas las épocas</translation>
    </message>
    <message>
      <source>Plain metres, or geocentric</source>
      <translation>Metros sin SRC, o geocéntricas</translation>
    </message>
    <message>
      <source>Level for each point</source>
      <translation>Nivel por punto</translation>
    </message>
    <message>
      <source>Otherwise the level is the chance of calling any stable point moved.</source>
      <translation>Si no, el nivel es la probabilidad de dar por movido algún punto estable.</translation>
    </message>
    <message>
      <source>Sigmas as given</source>
      <translation>Sigmas sin escalar</translation>
    </message>
    <message>
      <source>Otherwise they are scaled by the campaigns' pooled σ₀.</source>
      <translation>Si no, se escalan por el σ₀ conjunto de las campañas.</translation>
    </message>
    <message>
      <source>Epochs</source>
      <translation>Épocas</translation>
    </message>
    <message>
      <source>Only</source>
      <translation>Solo</translation>
    </message>
    <message>
      <source>Choose a point layer with velocities ve, vn or vx, vy, vz. A block is a value of a field, or the selected points.</source>
      <translation>Elija una capa de puntos con velocidades ve, vn o vx, vy, vz. Un bloque es un valor de un campo, o los puntos seleccionados.</translation>
    </message>
    <message>
      <source>The velocities' own frame</source>
      <translation>Su propio marco</translation>
    </message>
    <message>
      <source>By their names, or as ve=EAST,vn=NORTH</source>
      <translation>Por sus nombres, o como ve=ESTE,vn=NORTE</translation>
    </message>
    <message>
      <source>Along the grid's axes</source>
      <translation>En ejes de cuadrícula</translation>
    </message>
    <message>
      <source>Each Delaunay triangle</source>
      <translation>Cada triángulo de Delaunay</translation>
    </message>
    <message>
      <source>Twelve rates, in space</source>
      <translation>Doce tasas, en 3D</translation>
    </message>
    <message>
      <source>There is no result yet. Press Run.</source>
      <translation>Aún no hay resultado. Pulse Ejecutar.</translation>
    </message>
    <message>
      <source>Processing cannot switch observations off. Save the campaign instead.</source>
      <translation>Procesos no puede desactivar observaciones. Guarde la campaña en su lugar.</translation>
    </message>
    <message>
      <source>The inputs have changed since this result. Press Run first.</source>
      <translation>Los datos han cambiado desde este resultado. Pulse antes Calcular.</translation>
    </message>
    <message>
      <source>Processing takes a network from files. Save its layers as CSV.</source>
      <translation>Procesos toma una red de archivos. Guarde sus capas como CSV.</translation>
    </message>
    <message>
      <source>Observations</source>
      <translation>Observaciones</translation>
    </message>
    <message>
      <source>Selection as datum</source>
      <translation>Selección como datum</translation>
    </message>
    <message>
      <source>The ticked points are the datum.</source>
      <translation>Los puntos marcados son el datum.</translation>
    </message>
    <message>
      <source>Observations. A test above 1 marks a suspect. Untick one to switch it off.</source>
      <translation>Observaciones. Una prueba mayor que 1 es sospechosa. Desmarque para desactivar.</translation>
    </message>
    <message>
      <source>Working</source>
      <translation>Desarrollo del cálculo</translation>
    </message>
    <message>
      <source>Show the working…</source>
      <translation>Mostrar el desarrollo…</translation>
    </message>
    <message>
      <source>Copy as Python</source>
      <translation>Copiar como Python</translation>
    </message>
    <message>
      <source>Copy as qgis_process</source>
      <translation>Copiar como qgis_process</translation>
    </message>
    <message>
      <source>Copied.</source>
      <translation>Copiado.</translation>
    </message>
    <message>
      <source>A file or a layer, with the columns: {names}</source>
      <translation>Un archivo o una capa, con las columnas: {names}</translation>
    </message>
    <message>
      <source>The layer {layer} is no longer in the project. Choose another.</source>
      <translation>La capa {layer} ya no está en el proyecto. Elija otra.</translation>
    </message>
    <message>
      <source>Tables (*.csv *.txt *.tsv *.xlsx *.ods);;All files (*)</source>
      <translation>Tablas (*.csv *.txt *.tsv *.xlsx *.ods);;Todos los archivos (*)</translation>
    </message>
    <message>
      <source>Preview of {file}</source>
      <translation>Vista previa de {file}</translation>
    </message>
    <message>
      <source>Read it as</source>
      <translation>Leerla como</translation>
    </message>
    <message>
      <source>Two columns are '{meaning}'. Change one.</source>
      <translation>Dos columnas son '{meaning}'. Cambie una.</translation>
    </message>
    <message>
      <source>Reading {file}…</source>
      <translation>Leyendo {file}…</translation>
    </message>
    <message>
      <source>Choose a reading</source>
      <translation>Elija una lectura</translation>
    </message>
    <message>
      <source>Choose a column for: {names}.</source>
      <translation>Elija una columna para: {names}.</translation>
    </message>
    <message>
      <source>Zoom to the selected points</source>
      <translation>Acercar a los puntos seleccionados</translation>
    </message>
    <message>
      <source>Zoom to all the points</source>
      <translation>Ver todos los puntos</translation>
    </message>
    <message>
      <source>Select points on the map</source>
      <translation>Seleccionar puntos en el mapa</translation>
    </message>
    <message>
      <source>Its accuracy there is not known.</source>
      <translation>Allí no se conoce su exactitud.</translation>
    </message>
    <message>
      <source>Some of the data lies outside the area of the control points, where the fit is a guess. Add points there, or take an official route.</source>
      <translation>Parte de los datos queda fuera del área de los puntos de control, donde el ajuste es una conjetura. Añada puntos allí, o tome una ruta oficial.</translation>
    </message>
    <message>
      <source>Take that route</source>
      <translation>Tomar esa ruta</translation>
    </message>
    <message>
      <source>Applied as it is: {name}.</source>
      <translation>Se aplica tal cual: {name}.</translation>
    </message>
    <message>
      <source>Transforms {count} layers.</source>
      <translation>Transforma {count} capas.</translation>
    </message>
    <message>
      <source>Where should the data go? Choose a frame or a CRS.</source>
      <translation>¿Adónde deben ir los datos? Elija un marco o un SRC.</translation>
    </message>
    <message>
      <source>The Fit dock's model does not lead from this data's CRS to the target.</source>
      <translation>El modelo del panel Ajuste no lleva del SRC de estos datos al destino.</translation>
    </message>
    <message>
      <source>Use {name}</source>
      <translation>Usar {name}</translation>
    </message>
    <message>
      <source>Open its folder</source>
      <translation>Abrir su carpeta</translation>
    </message>
    <message>
      <source>Type the epoch</source>
      <translation>Escribir la época</translation>
    </message>
    <message>
      <source>The data lies in the stable interior of a plate.</source>
      <translation>Los datos están en el interior estable de una placa.</translation>
    </message>
    <message>
      <source>Use its plate</source>
      <translation>Usar su placa</translation>
    </message>
    <message>
      <source>Choose velocities</source>
      <translation>Elegir velocidades</translation>
    </message>
    <message>
      <source>Ellipsoidal</source>
      <translation>Elipsoidales</translation>
    </message>
    <message>
      <source>Take the best route in place of this one</source>
      <translation>Tomar la mejor ruta en lugar de esta</translation>
    </message>
    <message>
      <source>Best route</source>
      <translation>Mejor ruta</translation>
    </message>
    <message>
      <source>You chose {values} for other data. Does that hold for this data too?</source>
      <translation>Usted eligió {values} para otros datos. ¿Vale también para estos?</translation>
    </message>
    <message>
      <source>No, clear</source>
      <translation>No, borrar</translation>
    </message>
    <message>
      <source>From {name}</source>
      <translation>De {name}</translation>
    </message>
    <message>
      <source>{code} is made for {area}.</source>
      <translation>{code} está hecho para {area}.</translation>
    </message>
    <message>
      <source>To {name}</source>
      <translation>A {name}</translation>
    </message>
    <message>
      <source>{route} needs the grid {files}.</source>
      <translation>{route} necesita la malla {files}.</translation>
    </message>
    <message>
      <source>A file</source>
      <translation>Un archivo</translation>
    </message>
    <message>
      <source>Typed</source>
      <translation>Escritos</translation>
    </message>
    <message>
      <source>A point a line: [name] easting or longitude, northing or latitude [, height]</source>
      <translation>Un punto por línea: [nombre] este o longitud, norte o latitud [, altura]</translation>
    </message>
    <message>
      <source>Transform</source>
      <translation>Transformar</translation>
    </message>
    <message>
      <source>Other &amp;routes…</source>
      <translation>Otras &amp;rutas…</translation>
    </message>
    <message>
      <source>&amp;More</source>
      <translation>&amp;Más</translation>
    </message>
    <message>
      <source>Shift map, without the mean shift</source>
      <translation>Mapa de desplazamientos, sin el medio</translation>
    </message>
    <message>
      <source>&amp;Data</source>
      <translation>&amp;Datos</translation>
    </message>
    <message>
      <source>&amp;Steps and parameters</source>
      <translation>&amp;Pasos y parámetros</translation>
    </message>
    <message>
      <source>&amp;Advanced</source>
      <translation>A&amp;vanzado</translation>
    </message>
    <message>
      <source>O&amp;utput</source>
      <translation>&amp;Salida</translation>
    </message>
    <message>
      <source>Copy result</source>
      <translation>Copiar el resultado</translation>
    </message>
    <message>
      <source>This is done for a layer. Choose one.</source>
      <translation>Esto se hace con una capa. Elija una.</translation>
    </message>
    <message>
      <source>The layer has no geometry to work with. Choose another.</source>
      <translation>La capa no tiene geometría con la que trabajar. Elija otra.</translation>
    </message>
    <message>
      <source>Its date</source>
      <translation>Su fecha</translation>
    </message>
    <message>
      <source>The IERS's models, for a station file</source>
      <translation>Los modelos del IERS, para un archivo de estaciones</translation>
    </message>
    <message>
      <source>Earthquake</source>
      <translation>Sismo</translation>
    </message>
    <message>
      <source>Post-seismic</source>
      <translation>Postsísmico</translation>
    </message>
    <message>
      <source>A .csv or .xlsx file</source>
      <translation>Un archivo .csv o .xlsx</translation>
    </message>
    <message>
      <source>As the input</source>
      <translation>Como la entrada</translation>
    </message>
    <message>
      <source>Plain</source>
      <translation>Simple</translation>
    </message>
    <message>
      <source>Keep the separator, decimal mark, encoding and angles, or write plain CSV</source>
      <translation>Conservar el separador, el signo decimal, la codificación y los ángulos, o escribir un CSV simple</translation>
    </message>
    <message>
      <source>On the map</source>
      <translation>En el mapa</translation>
    </message>
    <message>
      <source>Give an output file, or tick 'On the map'.</source>
      <translation>Indique un archivo de salida, o marque 'En el mapa'.</translation>
    </message>
    <message>
      <source>Wrote {file}.</source>
      <translation>Se escribió {file}.</translation>
    </message>
    <message>
      <source>Added {layer}.</source>
      <translation>Se añadió {layer}.</translation>
    </message>
    <message>
      <source>Transforming {layer}</source>
      <translation>Transformando {layer}</translation>
    </message>
    <message>
      <source>A table, GNSS result or station file</source>
      <translation>Una tabla, un resultado GNSS o un archivo de estaciones</translation>
    </message>
    <message>
      <source>Not stated: choose it, or give a frame</source>
      <translation>No declarado: elíjalo, o indique un marco</translation>
    </message>
    <message>
      <source>Every column in order (id,y,x), or pairs such as x=E,y=N</source>
      <translation>Todas las columnas en orden (id,y,x), o pares como x=E,y=N</translation>
    </message>
    <message>
      <source>The file's: {value}</source>
      <translation>Del archivo: {value}</translation>
    </message>
    <message>
      <source>As its CRS</source>
      <translation>Según su SRC</translation>
    </message>
    <message>
      <source>As the target CRS</source>
      <translation>Según el SRC final</translation>
    </message>
    <message>
      <source>The one that EPSG names</source>
      <translation>El que nombra EPSG</translation>
    </message>
    <message>
      <source>Raster values too</source>
      <translation>También los valores del ráster</translation>
    </message>
    <message>
      <source>For an elevation model, whose values are heights</source>
      <translation>Para un modelo de elevaciones, cuyos valores son alturas</translation>
    </message>
    <message>
      <source>Heights</source>
      <translation>Alturas</translation>
    </message>
    <message>
      <source>Geoid</source>
      <translation>Geoide</translation>
    </message>
    <message>
      <source>Click a name for one layer, or tick several</source>
      <translation>Pulse un nombre para una capa, o marque varias</translation>
    </message>
    <message>
      <source>{count} layers: {names}</source>
      <translation>{count} capas: {names}</translation>
    </message>
    <message>
      <source>Choose a layer</source>
      <translation>Elija una capa</translation>
    </message>
    <message>
      <source>New file</source>
      <translation>Archivo nuevo</translation>
    </message>
    <message>
      <source>In a GeoPackage</source>
      <translation>En un GeoPackage</translation>
    </message>
    <message>
      <source>In PostGIS</source>
      <translation>En PostGIS</translation>
    </message>
    <message>
      <source>Edit in place</source>
      <translation>Editar en su sitio</translation>
    </message>
    <message>
      <source>One Undo takes it back, until you save the edits.</source>
      <translation>Un Deshacer lo revierte, hasta que guarde los cambios.</translation>
    </message>
    <message>
      <source>Temporary layers</source>
      <translation>Capas temporales</translation>
    </message>
    <message>
      <source>schema.table</source>
      <translation>esquema.tabla</translation>
    </message>
    <message>
      <source>schema</source>
      <translation>esquema</translation>
    </message>
    <message>
      <source>Layer name</source>
      <translation>Nombre de la capa</translation>
    </message>
    <message>
      <source>Choose the GeoPackage, and give the new layer a name.</source>
      <translation>Elija el GeoPackage, y dé un nombre a la capa nueva.</translation>
    </message>
    <message>
      <source>Cancelled.</source>
      <translation>Cancelado.</translation>
    </message>
    <message>
      <source>The other layers were not transformed.</source>
      <translation>Las demás capas no se transformaron.</translation>
    </message>
    <message>
      <source>Features transformed: {count}.</source>
      <translation>Objetos transformados: {count}.</translation>
    </message>
    <message>
      <source>Add a PostGIS connection in QGIS's Browser, and choose it.</source>
      <translation>Añada una conexión PostGIS en el Navegador de QGIS, y elíjala.</translation>
    </message>
    <message>
      <source>{layer} is edited. Save its edits to keep this, or press Undo in QGIS.</source>
      <translation>{layer} está editada. Guarde sus cambios para conservarlo, o pulse Deshacer en QGIS.</translation>
    </message>
    <message>
      <source>Other routes</source>
      <translation>Otras rutas</translation>
    </message>
    <message>
      <source>Forget</source>
      <translation>Olvidar</translation>
    </message>
    <message>
      <source>Remove a transformation that you named and kept</source>
      <translation>Quitar una transformación que usted nombró y conservó</translation>
    </message>
    <message>
      <source>From a file…</source>
      <translation>De un archivo…</translation>
    </message>
    <message>
      <source>Choose a row to take that route. The difference is the largest at your data, from the best route that can run.</source>
      <translation>Elija una fila para tomar esa ruta. La diferencia es la mayor en sus datos, respecto de la mejor ruta que se puede ejecutar.</translation>
    </message>
    <message>
      <source>The best that can run</source>
      <translation>La mejor que se puede ejecutar</translation>
    </message>
    <message>
      <source>From the Fit dock.</source>
      <translation>Del panel Ajuste.</translation>
    </message>
    <message>
      <source>Forget {name}? It cannot be brought back.</source>
      <translation>¿Olvidar {name}? No se podrá recuperar.</translation>
    </message>
    <message>
      <source>Your own frames</source>
      <translation>Sus marcos propios</translation>
    </message>
    <message>
      <source>A frame here is a parent frame, held at one epoch.</source>
      <translation>Aquí un marco es un marco base, fijado en una época.</translation>
    </message>
    <message>
      <source>&amp;Add</source>
      <translation>&amp;Añadir</translation>
    </message>
    <message>
      <source>&amp;Remove</source>
      <translation>&amp;Quitar</translation>
    </message>
    <message>
      <source>&amp;Name</source>
      <translation>&amp;Nombre</translation>
    </message>
    <message>
      <source>&amp;Parent frame</source>
      <translation>&amp;Marco base</translation>
    </message>
    <message>
      <source>&amp;Epoch</source>
      <translation>É&amp;poca</translation>
    </message>
    <message>
      <source>When the coordinates were measured</source>
      <translation>Cuándo se midieron las coordenadas</translation>
    </message>
    <message>
      <source>The same projection</source>
      <translation>La misma proyección</translation>
    </message>
    <message>
      <source>Unchanged</source>
      <translation>Sin cambio</translation>
    </message>
    <message>
      <source>Own frames…</source>
      <translation>Marcos propios…</translation>
    </message>
    <message>
      <source>Fit, pipeline, grid or tinshift</source>
      <translation>Ajuste, pipeline, malla o tinshift</translation>
    </message>
    <message>
      <source>Backwards</source>
      <translation>Al revés</translation>
    </message>
    <message>
      <source>Apply it as it is, from its target to its source</source>
      <translation>Aplicarla tal cual, de su destino a su origen</translation>
    </message>
    <message>
      <source>at e&amp;poch</source>
      <translation>en la ép&amp;oca</translation>
    </message>
    <message>
      <source>&amp;in</source>
      <translation>e&amp;n</translation>
    </message>
    <message>
      <source>&amp;From</source>
      <translation>D&amp;e</translation>
    </message>
    <message>
      <source>T&amp;o</source>
      <translation>&amp;A</translation>
    </message>
    <message>
      <source>Via</source>
      <translation>Vía</translation>
    </message>
    <message>
      <source>Frames</source>
      <translation>Marcos</translation>
    </message>
    <message>
      <source>The layer's: {value}</source>
      <translation>De la capa: {value}</translation>
    </message>
    <message>
      <source>The column {name}</source>
      <translation>La columna {name}</translation>
    </message>
    <message>
      <source>The frame's: {epoch}</source>
      <translation>La del marco: {epoch}</translation>
    </message>
    <message>
      <source>Typed coordinates are no run. Choose a layer, or use Copy result.</source>
      <translation>Las coordenadas escritas no se pueden copiar como orden. Elija una capa, o use Copiar resultado.</translation>
    </message>
    <message>
      <source>One line cannot do this for several layers. Copy one for each.</source>
      <translation>Una sola línea no puede hacer esto con varias capas. Copie una para cada capa.</translation>
    </message>
    <message>
      <source>None</source>
      <translation>Ninguna</translation>
    </message>
    <message>
      <source>The data's own fields</source>
      <translation>Los campos de los datos</translation>
    </message>
    <message>
      <source>The plate under the data</source>
      <translation>La placa bajo los datos</translation>
    </message>
    <message>
      <source>A plate</source>
      <translation>Una placa</translation>
    </message>
    <message>
      <source>An Euler pole</source>
      <translation>Un polo de Euler</translation>
    </message>
    <message>
      <source>A model file</source>
      <translation>Un archivo de modelo</translation>
    </message>
    <message>
      <source>A layer of stations</source>
      <translation>Una capa de estaciones</translation>
    </message>
    <message>
      <source>Choose a plate</source>
      <translation>Elija una placa</translation>
    </message>
    <message>
      <source>Latitude°, longitude°, °/Myr</source>
      <translation>Latitud°, longitud°, °/Ma</translation>
    </message>
    <message>
      <source>VEMOS, a PROJ grid or a deformation model</source>
      <translation>VEMOS, una malla de PROJ o un modelo de deformación</translation>
    </message>
    <message>
      <source>For fields with other names, write ve=East,vn=North</source>
      <translation>Para campos con otros nombres, escriba ve=Este,vn=Norte</translation>
    </message>
    <message>
      <source>As it says</source>
      <translation>El que indique</translation>
    </message>
    <message>
      <source>Add as fields</source>
      <translation>Añadir como campos</translation>
    </message>
    <message>
      <source>Say which plate, pole or file the velocities come from.</source>
      <translation>Indique de qué placa, polo o archivo proceden las velocidades.</translation>
    </message>
    <message>
      <source>Export for other software…</source>
      <translation>Exportar para otros programas…</translation>
    </message>
    <message>
      <source>Name and keep…</source>
      <translation>Nombrar y conservar…</translation>
    </message>
    <message>
      <source>Use in this project</source>
      <translation>Usar en este proyecto</translation>
    </message>
    <message>
      <source>Stop using in this project</source>
      <translation>Dejar de usar en este proyecto</translation>
    </message>
    <message>
      <source>QGIS now uses it in this project, also without the plugin.</source>
      <translation>QGIS la usa ahora en este proyecto, incluso sin el complemento.</translation>
    </message>
    <message>
      <source>Preparing the transformation</source>
      <translation>Preparando la transformación</translation>
    </message>
    <message>
      <source>The project's transformations are as they were before.</source>
      <translation>Las transformaciones del proyecto quedan como estaban antes.</translation>
    </message>
    <message>
      <source>Name of the transformation</source>
      <translation>Nombre de la transformación</translation>
    </message>
    <message>
      <source>{name} is kept. Transform lists it under Other routes, in every project.</source>
      <translation>{name} queda conservada. Transformar la muestra en Otras rutas, en todos los proyectos.</translation>
    </message>
    <message>
      <source>Rotation convention?</source>
      <translation>¿Convención de rotación?</translation>
    </message>
    <message>
      <source>Output</source>
      <translation>Salida</translation>
    </message>
    <message>
      <source>Extent</source>
      <translation>Extensión</translation>
    </message>
    <message>
      <source>This project holds results that this version cannot read. They are kept, and what Fit and Monitor show now is not saved with it. Export that instead.</source>
      <translation>Este proyecto contiene resultados que esta versión no puede leer. Se conservan, y lo que muestran ahora Ajuste y Monitoreo no se guarda con él. Expórtelo en su lugar.</translation>
    </message>
    <message>
      <source>Another job is running. Wait for it, or cancel it.</source>
      <translation>Hay otra tarea en curso. Espere a que termine, o cancélela.</translation>
    </message>
    <message>
      <source>A fault in Datum Workbench stopped this: {error}. See the message log.</source>
      <translation>Un fallo de Datum Workbench detuvo la tarea: {error}. Vea los mensajes del registro.</translation>
    </message>
  </context>
</TS>
